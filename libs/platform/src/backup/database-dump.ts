import { createReadStream, createWriteStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import pg from 'pg';
import { from as copyFrom, to as copyTo } from 'pg-copy-streams';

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

const OURS = 'current_schema()::regnamespace';
const TABLES = `
  SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
  FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
  WHERE relnamespace = ${OURS} AND relkind = 'r' AND relname NOT IN ('migrations', 'data_format')
    AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = pg_class.oid AND deptype = 'e')
  GROUP BY relname ORDER BY relname`;
const SEQUENCES = `
  SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename <> 'migrations_id_seq' ORDER BY 1`;
/** Foreign keys are checked once all rows are in, and triggers have seen these rows before. */
const GUARDS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
         format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS replace
  FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND connamespace = ${OURS}
  UNION ALL
  SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
         format('ALTER TABLE %s ENABLE TRIGGER %I', tgrelid::regclass, tgname)
  FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid
  WHERE NOT tgisinternal AND tgenabled = 'O' AND relnamespace = ${OURS}`;

/** Writes every table as the client's transaction sees it. Sequences are read later than that, and so are never behind. */
export async function dumpDatabase(
  client: pg.ClientBase,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const migrations = await client.query<{ name: string }>('SELECT name FROM migrations ORDER BY id');
  const contents: DumpContents = {
    migrations: migrations.rows.map(({ name }) => name),
    tables: (await client.query<Table>(TABLES)).rows,
    sequences: (await client.query<DumpContents['sequences'][number]>(SEQUENCES)).rows,
  };
  for (const table of contents.tables) {
    const rows = client.query(copyTo(`COPY ${targetOf(table)} TO STDOUT`));
    const zip = createGzip({ level: constants.Z_BEST_SPEED });
    await pipeline(rows, zip, createWriteStream(fileOf(folder, table)), { signal });
  }
  await writeFile(join(folder, CONTENTS), JSON.stringify(contents));
}

export async function readDumpContents(folder: string): Promise<DumpContents> {
  return JSON.parse(await readFile(join(folder, CONTENTS), 'utf8')) as DumpContents;
}

/** Fills the tables that the dump's migrations have just made. Returns the names of those that no migration makes. */
export async function loadDump(client: pg.ClientBase, folder: string): Promise<string[]> {
  const { tables, sequences } = await readDumpContents(folder);
  const made = new Set((await client.query<Table>(TABLES)).rows.map(({ name }) => name));
  const guards = (await client.query<{ lift: string; replace: string }>(GUARDS)).rows;
  for (const { lift } of guards) await client.query(lift);
  for (const table of tables.filter(({ name }) => made.has(name))) {
    const name = pg.escapeIdentifier(table.name);
    await client.query(`TRUNCATE ONLY ${name}`);
    const rows = client.query(copyFrom(`COPY ${targetOf(table)} FROM STDIN`));
    await pipeline(createReadStream(fileOf(folder, table)), createGunzip(), rows);
    await client.query(`ANALYZE ${name}`);
  }
  for (const { replace } of guards) await client.query(replace);
  for (const { name, value } of sequences)
    await client.query('SELECT setval(to_regclass(quote_ident($1)), $2)', [name, value]);
  return tables.map(({ name }) => name).filter((name) => !made.has(name));
}

function targetOf({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

function fileOf(folder: string, { name }: Table): string {
  return join(folder, `${encodeURIComponent(name)}.tsv.gz`);
}
