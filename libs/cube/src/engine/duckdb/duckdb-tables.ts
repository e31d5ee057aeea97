import type { DuckDBConnection } from '@duckdb/node-api';
import { BATCH_COLUMN, type EngineColumn, type EngineTable } from '../fact-engine.js';
import { checkTypeChange } from '../type-change.js';
import { duckDbDialect as sql } from './duckdb-dialect.js';

/** How much of each table is read at the opening. It bounds the time of a start, whatever the size of the file. */
const ROWS_READ_AT_OPENING = 1_000_000;

/** Reads the latest rows of every table. DuckDB compares a block with its checksum only when it reads it. */
export async function readNewestRows(connection: DuckDBConnection): Promise<void> {
  const tables = await connection.runAndReadAll('SELECT table_name, estimated_size FROM duckdb_tables()');
  for (const [name, rows] of tables.getRows() as [string, bigint][]) {
    const first = Number(rows) - ROWS_READ_AT_OPENING;
    await connection.run(`SELECT max(hash(COLUMNS(*))) FROM ${sql.name(name)} WHERE rowid >= ${first}`);
  }
}

/** Creates a table, or brings it in line with its description where no stored value would change. */
export async function alignTable(connection: DuckDBConnection, table: EngineTable): Promise<void> {
  const name = sql.name(table.name);
  const define = (column: EngineColumn): string => `${sql.name(column.name)} ${sql.type(column.type)}`;
  const definition = `${name} (${BATCH_COLUMN} BIGINT, ${table.columns.map(define).join(', ')})`;
  await connection.run(`CREATE TABLE IF NOT EXISTS ${definition}`);

  const described = await connection.runAndReadAll(`DESCRIBE ${name}`);
  const stored = new Map(
    (described.getRows() as string[][]).map(([column, type]) => [column?.toLowerCase(), type]),
  );
  for (const column of table.columns) {
    const [had, wanted] = [stored.get(column.name.toLowerCase()), sql.type(column.type)];
    if (had === wanted) continue;
    if (had === undefined) {
      await connection.run(`ALTER TABLE ${name} ADD COLUMN ${define(column)}`);
      continue;
    }
    const values = await connection.run(
      `SELECT 1 FROM ${name} WHERE ${sql.name(column.name)} IS NOT NULL LIMIT 1`,
    );
    if (values.rowCount > 0) checkTypeChange(column.name, had, wanted);
    await connection.run(`ALTER TABLE ${name} ALTER ${sql.name(column.name)} TYPE ${wanted}`);
  }
}
