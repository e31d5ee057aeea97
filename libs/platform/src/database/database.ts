import pg from 'pg';
import { DataSource } from 'typeorm';
import type { Resources } from '../operations/resources.js';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import type { DatabaseSettings } from '../settings/platform-settings.js';
import type { DataFolder } from '../storage/data-folder.js';
import { EmbeddedPostgres } from '../storage/embedded-postgres.js';
import type { PostgresBuild } from '../storage/postgres-build.js';
import type { DatabaseSchema } from './database-schema.js';
import { type Preparation, takeTurn } from './migrate.js';

export const KEEP_ALIVE_MS = 10_000;
const SIDE_POOL_SIZE = 2;
const DATE_ARRAY = 1182;
const NUMERIC_ARRAY = 1231;
const TEXT_ARRAY = 1009;

export const SESSION_OPTIONS = [
  '-c TimeZone=UTC -c DateStyle=ISO',
  // Compiling a statement to machine code takes longer than any of ours runs.
  '-c jit=off',
  // A server whose machine vanishes gives up its locks and jobs within half a minute, and not after two hours.
  '-c tcp_keepalives_idle=10 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3',
].join(' ');

/** Dates and amounts stay text: a `Date` would shift with the machine's time zone, and a double would lose digits. */
const types = new pg.TypeOverrides();
types.setTypeParser(pg.types.builtins.DATE, (text) => text);
const parseTexts = pg.types.getTypeParser(TEXT_ARRAY as never) as (text: string) => unknown;
types.setTypeParser(DATE_ARRAY, parseTexts);
types.setTypeParser(NUMERIC_ARRAY, parseTexts);

interface Source {
  readonly url: string;
  readonly build?: PostgresBuild;
}

/** The migrated database, with its two pools. Only the unit of work uses them. */
export class Database {
  private constructor(
    readonly url: string,
    readonly main: DataSource,
    /** For short work beside an open transaction, which must never wait for the pool that the transaction holds. */
    readonly side: DataSource,
    /** What runs it, if it is the embedded one. */
    readonly build?: PostgresBuild,
  ) {}

  static async open(
    settings: DatabaseSettings,
    schema: DatabaseSchema,
    dataFolder: DataFolder,
    resources: Resources,
    prepare: Preparation,
  ): Promise<Database> {
    const { url, build }: Source = settings.url
      ? { url: settings.url }
      : await startEmbedded(settings, dataFolder, resources);
    const connect = async (poolSize: number): Promise<DataSource> => {
      const source = dataSource(url, poolSize, settings, schema);
      await source.initialize().catch((error: unknown) => {
        throw new StartupError(`The database cannot be reached: ${messageOf(error)}. Check database.url.`);
      });
      resources.add('a database pool', () => source.destroy());
      return source;
    };
    const database = new Database(
      url,
      await connect(settings.poolSize),
      await connect(SIDE_POOL_SIZE),
      build,
    );
    await database.main.transaction(async (manager) => {
      await takeTurn(manager);
      await prepare(manager);
    });
    return database;
  }
}

async function startEmbedded(
  settings: DatabaseSettings,
  dataFolder: DataFolder,
  resources: Resources,
): Promise<Source> {
  const postgres = await EmbeddedPostgres.start(await dataFolder.folder('postgres'), {}, settings);
  resources.add('the embedded PostgreSQL', () => postgres.stop());
  return postgres;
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
    extra: { types, keepAlive: true, keepAliveInitialDelayMillis: KEEP_ALIVE_MS, options: SESSION_OPTIONS },
  });
}
