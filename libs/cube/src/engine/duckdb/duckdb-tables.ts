import type { DuckDBConnection } from '@duckdb/node-api';
import { BATCH_COLUMN, type EngineColumn, type EngineTable } from '../fact-engine.js';
import { checkTypeChange } from '../type-change.js';
import { duckDbDialect as sql } from './duckdb-dialect.js';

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
