import pg from 'pg';
import { DataSource, MigrationExecutor } from 'typeorm';
import type { Resources } from '../operations/resources.js';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import type { DatabaseSettings } from '../settings/platform-settings.js';
import type { DataFolder } from '../storage/data-folder.js';
import { EmbeddedPostgres } from '../storage/embedded-postgres.js';
import type { DatabaseSchema } from './database-schema.js';

const OLDEST_POSTGRES = 150_000;
const SIDE_POOL_SIZE = 2;
const DATE_ARRAY = 1182;
const NUMERIC_ARRAY = 1231;
const TEXT_ARRAY = 1009;

/** Dates and amounts stay text: a `Date` would shift with the machine's time zone, and a double would lose digits. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.DATE, (text) => text);
const parseTexts = pg.types.getTypeParser(TEXT_ARRAY as never) as (text: string) => unknown;
types.setTypeParser(DATE_ARRAY, parseTexts);
types.setTypeParser(NUMERIC_ARRAY, parseTexts);

/** The migrated database, with its two pools. Only the unit of work uses them. */
export class Database {
  private constructor(
    readonly url: string,
    readonly main: DataSource,
    /** For short work beside an open transaction, which must never wait for the pool that the transaction holds. */
    readonly side: DataSource,
  ) {}

  static async open(
    settings: DatabaseSettings,
    schema: DatabaseSchema,
    dataFolder: DataFolder,
    resources: Resources,
  ): Promise<Database> {
    const url = settings.url ?? (await startEmbedded(dataFolder, resources));
    const connect = async (poolSize: number): Promise<DataSource> => {
      const source = dataSource(url, poolSize, settings, schema);
      await source.initialize().catch((error: unknown) => {
        throw new StartupError(`The database cannot be reached: ${messageOf(error)}. Check database.url.`);
      });
      resources.add('a database pool', () => source.destroy());
      return source;
    };
    const database = new Database(url, await connect(settings.poolSize), await connect(SIDE_POOL_SIZE));
    await migrate(database.main);
    return database;
  }
}

async function startEmbedded(dataFolder: DataFolder, resources: Resources): Promise<string> {
  const postgres = await EmbeddedPostgres.start(await dataFolder.folder('postgres'));
  resources.add('the embedded PostgreSQL', () => postgres.stop());
  return postgres.url;
}

function dataSource(
  url: string,
  poolSize: number,
  settings: DatabaseSettings,
  schema: DatabaseSchema,
): DataSource {
  return new DataSource({
    type: 'postgres',
    driver: pg,
    url,
    poolSize,
    applicationName: 'countersign',
    connectTimeoutMS: settings.connectionTimeout,
    installExtensions: false,
    entities: [...schema.entities],
    migrations: [...schema.migrations],
    invalidWhereValuesBehavior: { null: 'throw', undefined: 'throw' },
    // Compiling a statement to machine code takes longer than any of ours runs.
    extra: { types, keepAlive: true, options: '-c TimeZone=UTC -c DateStyle=ISO -c jit=off' },
  });
}

/** Servers that start together take turns, and a failure leaves the schema as it was. */
async function migrate(source: DataSource): Promise<void> {
  await source.transaction(async (manager) => {
    const [server] = await manager.query<{ version: number; encoding: string }[]>(
      `SELECT current_setting('server_version_num')::int AS version, current_setting('server_encoding') AS encoding`,
    );
    if (!server || server.version < OLDEST_POSTGRES || server.encoding !== 'UTF8') {
      throw new StartupError('database.url must name a UTF8 database on PostgreSQL 15 or later.');
    }
    await manager.query(`SELECT pg_advisory_xact_lock(hashtextextended('migrations', 0))`);
    await new MigrationExecutor(source, manager.queryRunner).executePendingMigrations();
  });
}
