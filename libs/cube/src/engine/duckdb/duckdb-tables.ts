import type { DuckDBConnection } from '@duckdb/node-api';
import { BATCH_COLUMN, type BatchId, type EngineColumn, type EngineTable } from '../fact-engine.js';
import { checkTypeChange } from '../type-change.js';
import { duckDbDialect as sql } from './duckdb-dialect.js';

/** How much of each table is read at the opening. It bounds the time of a start, whatever the size of the file. */
const ROWS_READ_AT_OPENING = 1_000_000;

/**
 * Counts the rows of each batch, and reads the latest rows of every table whole. DuckDB compares a block with its
 * checksum only when it reads it.
 */
export async function surveyTables(connection: DuckDBConnection): Promise<Map<BatchId, number>> {
  const tables = await connection.runAndReadAll(
    `SELECT table_name, estimated_size FROM duckdb_tables()
     WHERE table_oid IN (SELECT table_oid FROM duckdb_columns() WHERE column_name = '${BATCH_COLUMN}')`,
  );
  const counts = new Map<BatchId, number>();
  for (const [name, size] of tables.getRows() as [string, bigint][]) {
    const first = Number(size) - ROWS_READ_AT_OPENING;
    await connection.run(`SELECT max(hash(COLUMNS(*))) FROM ${sql.name(name)} WHERE rowid >= ${first}`);
    const batches = await connection.runAndReadAll(
      `SELECT ${BATCH_COLUMN}, count(*) FROM ${sql.name(name)} GROUP BY 1`,
    );
    for (const [batch, rows] of batches.getRows()) counts.set(String(batch), Number(rows));
  }
  return counts;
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
