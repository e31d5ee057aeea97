import pg from 'pg';
import { type EntityManager, MigrationExecutor } from 'typeorm';
import { FORMAT_VERSION } from '../storage/format-version.js';
import { lockSpaceOf } from './lock-number.js';
import { isSqlMigrationName } from './migration.js';

export const MIGRATIONS_TABLE = 'countersign_migrations';

export interface DataFormat {
  readonly version: number;
  /** The digest of the backup of a restore that has not finished. */
  readonly restoring: string | null;
  /** The tables are made, but no server has started on them and no backup was put in. Formats 1 and 2 lack it. */
  readonly unused?: boolean;
}

const TABLES = `pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace AND relkind = 'r'`;

/** The format and the migrations of our schema. It works on a manager, since it runs before there is a unit of work. */
export class SchemaRepository {
  constructor(
    private readonly manager: EntityManager,
    readonly name: string,
  ) {}

  /** `schema` is the connection's own, and is null if that is missing or closed to the account. */
  static async readServer(
    manager: EntityManager,
  ): Promise<{ version: number; encoding: string; schema: string | null } | undefined> {
    const [server] = await manager.query<never[]>(
      `SELECT current_setting('server_version_num')::int AS version, current_setting('server_encoding') AS encoding,
              current_schema() AS schema`,
    );
    return server;
  }

  /** The connection of the transaction, for `COPY`. */
  async client(): Promise<pg.PoolClient> {
    return (await this.manager.queryRunner?.connect()) as pg.PoolClient;
  }

  async lock(): Promise<void> {
    await this.manager.query(`SELECT pg_advisory_xact_lock(hashtextextended('migrations', $1))`, [
      lockSpaceOf(this.name),
    ]);
  }

  /** Nothing if no release has used the schema. An account that may not read it gets an error, and never nothing. */
  async readFormat(): Promise<DataFormat | undefined> {
    if (!(await this.installedSchemas()).includes(this.name)) return undefined;
    return (await this.manager.query<DataFormat[]>(`SELECT * FROM ${this.qualified('data_format')}`))[0];
  }

  /** The schemas of this database that hold an installation. */
  async installedSchemas(): Promise<string[]> {
    const rows = await this.manager.query<{ nspname: string }[]>(
      `SELECT nspname FROM ${TABLES} JOIN pg_attribute ON attrelid = pg_class.oid
       WHERE relname = 'data_format' AND attname = 'only_row' ORDER BY 1`,
    );
    return rows.map(({ nspname }) => nspname);
  }

  async isUpToDate(): Promise<boolean> {
    return (await this.readFormat())?.version === FORMAT_VERSION && (await this.pending()).length === 0;
  }

  /** Returns the names of the migrations that it applied. With nothing to do it changes nothing, and locks no table. */
  async migrate(): Promise<string[]> {
    if (await this.isUpToDate()) return [];
    const format = await this.readFormat();
    await this.createSchema();
    if (format?.version !== FORMAT_VERSION) await this.writeFormat();
    if (format) await this.adoptEarlierRecords(format);
    return (await this.executor.executePendingMigrations()).map(({ name }) => name);
  }

  async markUsed(): Promise<void> {
    await this.manager.query('UPDATE data_format SET unused = false');
  }

  async markRestoring(digest: string | null): Promise<void> {
    await this.manager.query('UPDATE data_format SET restoring = $1', [digest]);
  }

  private async pending(): Promise<string[]> {
    // TypeORM would take a table that the account may not read for a missing one, and every migration for pending.
    await this.manager.query(`SELECT FROM ${this.qualified(MIGRATIONS_TABLE)} LIMIT 0`);
    return (await this.executor.getPendingMigrations()).map(({ name }) => name);
  }

  /** `IF NOT EXISTS` would demand the right to create schemas even of an account that was given one. */
  private async createSchema(): Promise<void> {
    const found = await this.manager.query<unknown[]>('SELECT FROM pg_namespace WHERE nspname = $1', [
      this.name,
    ]);
    if (found.length === 0) await this.manager.query(`CREATE SCHEMA ${pg.escapeIdentifier(this.name)}`);
  }

  private async writeFormat(): Promise<void> {
    await this.manager.query(
      `CREATE TABLE IF NOT EXISTS data_format (
         only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
         version integer NOT NULL,
         restoring text
       );
       ALTER TABLE data_format ADD COLUMN IF NOT EXISTS unused boolean NOT NULL DEFAULT false;
       INSERT INTO data_format (version, unused) VALUES (${FORMAT_VERSION}, true)
       ON CONFLICT (only_row) DO UPDATE SET version = excluded.version;
       CREATE TABLE IF NOT EXISTS ${MIGRATIONS_TABLE} (id serial PRIMARY KEY, timestamp bigint NOT NULL, name varchar NOT NULL)`,
    );
  }

  /**
   * Formats 1 and 2 recorded our migrations in TypeORM's default table, perhaps among a host's. Those of a library that
   * is left out for now move too if their names show whose they are, and otherwise when that library is back.
   */
  private async adoptEarlierRecords({ version }: DataFormat): Promise<void> {
    const isUpgrade = version < 3;
    if (!isUpgrade && !(await this.hasTypeOrmTable())) return;
    const pending = await this.pending();
    const rows = await this.manager.query<{ name: string }[]>('SELECT name FROM migrations');
    const ours = rows
      .map(({ name }) => name)
      .filter((name) => pending.includes(name) || (isUpgrade && isSqlMigrationName(name)));
    if (ours.length === 0) return;
    await this.manager.query(
      `WITH moved AS (DELETE FROM migrations WHERE name = ANY($1) RETURNING id, timestamp, name)
       INSERT INTO ${MIGRATIONS_TABLE} (timestamp, name) SELECT timestamp, name FROM moved ORDER BY id`,
      [ours],
    );
  }

  /** A host's `migrations` may be another tool's, or closed to us. Then it holds nothing of ours. */
  private async hasTypeOrmTable(): Promise<boolean> {
    const columns = await this.manager.query<unknown[]>(
      `SELECT FROM ${TABLES} JOIN pg_attribute ON attrelid = pg_class.oid
       WHERE nspname = $1 AND relname = 'migrations' AND attname IN ('id', 'timestamp', 'name')
         AND has_table_privilege(pg_class.oid, 'SELECT')`,
      [this.name],
    );
    return columns.length === 3;
  }

  private qualified(table: string): string {
    return `${pg.escapeIdentifier(this.name)}.${table}`;
  }

  private get executor(): MigrationExecutor {
    return new MigrationExecutor(this.manager.dataSource, this.manager.queryRunner);
  }
}
