import { createReadStream, createWriteStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';
import { MIGRATIONS_TABLE } from '../database/schema.repository.js';
import type { SnapshotQuery } from '../database/snapshot-query.js';

const CONTENTS = 'contents.json';

/** A dump holds rows and no schema. The migrations that it names make that again. */
export interface DumpContents {
  readonly migrations: readonly string[];
  readonly tables: readonly Table[];
  readonly sequences: readonly { readonly name: string; readonly value: string }[];
}

interface Table {
  readonly name: string;
  readonly columns: readonly string[];
}

interface Relation {
  readonly oid: number;
  readonly name: string;
  /** Null for a sequence, and for a partitioned table, whose rows are in its partitions. */
  readonly columns: readonly string[] | null;
  readonly isReadable: boolean;
  /** Its owner is not the one of our own tables. */
  readonly isForeign: boolean;
}

/** The first half of the advisory lock that a backup holds. The second is the schema's lock space. */
export const BACKUP_LOCK = 3091;

/** A restore makes these anew, except for `migrations`, which is a host's or was left empty by an upgrade. */
const BOOKKEEPING = [
  'data_format',
  MIGRATIONS_TABLE,
  `${MIGRATIONS_TABLE}_id_seq`,
  'migrations',
  'migrations_id_seq',
];
const RELATIONS = `
  SELECT oid, relname AS name,
         (SELECT array_agg(attname::text ORDER BY attnum) FROM pg_attribute
          WHERE attrelid = pg_class.oid AND relkind = 'r' AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns,
         CASE relkind WHEN 'S' THEN has_sequence_privilege(oid, 'SELECT, USAGE') ELSE has_table_privilege(oid, 'SELECT') END AS "isReadable",
         relowner <> (SELECT relowner FROM pg_class WHERE oid = to_regclass('data_format')) AS "isForeign"
  FROM pg_class
  WHERE relnamespace = to_regnamespace(quote_ident(current_schema())) AND relkind IN ('r', 'p', 'S') AND relname <> ALL($1)
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = pg_class.oid AND deptype = 'e')
  ORDER BY relname`;
const SEQUENCES = `
  SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename <> ALL($1) ORDER BY 1`;
/** Foreign keys are checked once all rows are in, and triggers have seen these rows before. */
const GUARDS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
         format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS replace
  FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND conrelid = ANY($1)
  UNION ALL
  SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
         format('ALTER TABLE %s ENABLE TRIGGER %I', tgrelid::regclass, tgname)
  FROM pg_trigger WHERE NOT tgisinternal AND tgenabled = 'O' AND tgrelid = ANY($1)`;

/** The rows of a whole schema, on their way to a folder or back. It works on a connection that the caller holds. */
export class DumpRepository {
  constructor(private readonly client: pg.ClientBase) {}

  readonly query: SnapshotQuery = async (sql, values) =>
    (await this.client.query(sql, values)).rows as never[];

  /** The lock comes before the snapshot, so nothing that the snapshot names is removed meanwhile. */
  async beginSnapshot(lockSpace: number): Promise<void> {
    await this.query('SET statement_timeout = 0; SET idle_in_transaction_session_timeout = 0');
    await this.query(`SELECT pg_advisory_lock_shared(${BACKUP_LOCK}, ${lockSpace})`);
    await this.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
  }

  /** It fails if the connection, and the lock with it, was lost on the way. */
  async endSnapshot(): Promise<void> {
    await this.query('COMMIT');
  }

  /**
   * Writes every table as the snapshot sees it. Sequences are read later than that, and so are never behind. Returns
   * the names of the tables that it left out, because they are another owner's and closed to this account.
   */
  async dump(folder: string, signal: AbortSignal): Promise<string[]> {
    const relations = await this.relations();
    const closed = relations.filter(({ isReadable }) => !isReadable);
    const needed = closed.filter(({ isForeign }) => !isForeign).map(({ name }) => name);
    if (needed.length > 0) {
      throw new Error(
        `The account may not read ${needed.join(', ')}. Grant it SELECT on them. If they are another application's, ` +
          'you can instead give Countersign a schema of its own with database.schema.',
      );
    }
    const migrations = await this.query<{ name: string }>(`SELECT name FROM ${MIGRATIONS_TABLE} ORDER BY id`);
    const contents: DumpContents = {
      migrations: migrations.map(({ name }) => name),
      tables: relations.flatMap(({ name, columns, isReadable }) =>
        columns && isReadable ? { name, columns } : [],
      ),
      sequences: await this.query(SEQUENCES, [BOOKKEEPING]),
    };
    for (const table of contents.tables) {
      const rows = this.client.query(copyTo(`COPY ${targetOf(table)} TO STDOUT`));
      const zip = createGzip({ level: constants.Z_BEST_SPEED });
      await pipeline(rows, zip, createWriteStream(fileOf(folder, table)), { signal });
    }
    await writeFile(join(folder, CONTENTS), JSON.stringify(contents));
    return closed.filter(({ columns }) => columns).map(({ name }) => name);
  }

  /**
   * Fills the tables and sequences that `migrate` makes. Any that stood in the schema before are a host's, and are not
   * touched. Returns the names of the dump's tables that it did not fill.
   */
  async load(folder: string, migrate: () => Promise<unknown>): Promise<string[]> {
    const { tables, sequences } = await readDumpContents(folder);
    await this.query('SET LOCAL statement_timeout = 0');
    const before = new Set((await this.relations()).map(({ oid }) => oid));
    await migrate();
    const made = new Map(
      (await this.relations()).filter(({ oid }) => !before.has(oid)).map(({ name, oid }) => [name, oid]),
    );
    const guards = await this.query<{ lift: string; replace: string }>(GUARDS, [[...made.values()]]);
    for (const { lift } of guards) await this.query(lift);
    for (const table of tables.filter(({ name }) => made.has(name))) {
      const name = pg.escapeIdentifier(table.name);
      await this.query(`TRUNCATE ONLY ${name}`);
      const rows = this.client.query(copyFrom(`COPY ${targetOf(table)} FROM STDIN`));
      await pipeline(createReadStream(fileOf(folder, table)), createGunzip(), rows);
      await this.query(`ANALYZE ${name}`);
    }
    for (const { replace } of guards) await this.query(replace);
    for (const { name, value } of sequences)
      if (made.has(name)) await this.query('SELECT setval($1::oid, $2)', [made.get(name), value]);
    return tables.map(({ name }) => name).filter((name) => !made.has(name));
  }

  private relations(): Promise<Relation[]> {
    return this.query(RELATIONS, [BOOKKEEPING]);
  }
}

export async function readDumpContents(folder: string): Promise<DumpContents> {
  return JSON.parse(await readFile(join(folder, CONTENTS), 'utf8')) as DumpContents;
}

function targetOf({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

function fileOf(folder: string, { name }: Table): string {
  return join(folder, `${encodeURIComponent(name)}.tsv.gz`);
}
