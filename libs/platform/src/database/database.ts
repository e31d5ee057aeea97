import pg from 'pg';
import { DataSource } from 'typeorm';
import type { Resources } from '../operations/resources.js';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import type { DatabaseSettings } from '../settings/platform-settings.js';
import type { DataFolder } from '../storage/data-folder.js';
import { EmbeddedPostgres } from '../storage/embedded-postgres.js';
import type { PostgresBuild } from '../storage/postgres-build.js';
import { connectionConfig } from './connection-config.js';
import type { DatabaseSchema } from './database-schema.js';
import { lockSpaceOf } from './lock-number.js';
import { type Preparation, runPreparation } from './preparation.js';
import { MIGRATIONS_TABLE } from './schema.repository.js';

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

interface Source {
  readonly url: string;
  readonly build?: PostgresBuild;
}

/** The migrated database, with its two pools. Only the unit of work uses them. */
export class Database {
  /** Keeps our advisory locks and messages apart from those of an installation in another schema. */
  readonly lockSpace: number;

  private constructor(
    /** For a connection outside the pools. */
    readonly connection: pg.ClientConfig,
    readonly main: DataSource,
    /** For short work beside an open transaction, which must never wait for the pool that the transaction holds. */
    readonly side: DataSource,
    readonly schemaName: string,
    /** What runs it, if it is the embedded one. */
    readonly build?: PostgresBuild,
  ) {
    this.lockSpace = lockSpaceOf(schemaName);
  }

  /** Only the embedded one needs a data folder. */
  static async open(
    settings: DatabaseSettings,
    schema: DatabaseSchema,
    dataFolder: DataFolder | undefined,
    resources: Resources,
    prepare: Preparation,
  ): Promise<Database> {
    const { url, build }: Source = settings.url
      ? { url: settings.url }
      : await startEmbedded(settings, dataFolder, resources);
    const connection = connectionConfig(url, settings.schema);
    const connect = async (poolSize: number): Promise<DataSource> => {
      const source = dataSource(connection, poolSize, settings, schema);
      await source.initialize().catch((error: unknown) => {
        throw new StartupError(`The database cannot be reached: ${messageOf(error)}. Check database.url.`);
      });
      resources.add('a database pool', () => source.destroy());
      return source;
    };
    const [main, side] = [await connect(settings.poolSize), await connect(SIDE_POOL_SIZE)];
    const { name } = await main.transaction((manager) => runPreparation(manager, settings.schema, prepare));
    return new Database(connection, main, side, name, build);
  }
}

async function startEmbedded(
  settings: DatabaseSettings,
  dataFolder: DataFolder | undefined,
  resources: Resources,
): Promise<Source> {
  if (!dataFolder) throw new Error('The embedded PostgreSQL needs a data folder.');
  const postgres = await EmbeddedPostgres.start(await dataFolder.folder('postgres'), {}, settings);
  resources.add('the embedded PostgreSQL', () => postgres.stop());
  return postgres;
}

function dataSource(
  connection: pg.ClientConfig,
  poolSize: number,
  settings: DatabaseSettings,
  schema: DatabaseSchema,
): DataSource {
  return new DataSource({
    type: 'postgres',
    driver: pg,
    url: connection.connectionString,
    poolSize,
    applicationName: 'countersign',
    connectTimeoutMS: settings.connectionTimeout,
    installExtensions: false,
    entities: [...schema.entities],
    migrations: [...schema.migrations],
    migrationsTableName: MIGRATIONS_TABLE,
    invalidWhereValuesBehavior: { null: 'throw', undefined: 'throw' },
    extra: { ...connection, types },
  });
}
