import type { Table } from '../tables/table.js';
import { castPlainDecimal, readCsv, selectList, sqlType } from './column-sql.js';

/** A character may take three bytes in UTF-8, and a quote is doubled. */
const BYTES_PER_CHARACTER = 3;

/** A row of checked values. It starts with an empty cell, so that a row without values is no empty line. */
export function cleanLine(values: readonly (string | undefined)[]): string {
  let line = '';
  for (const value of values) {
    line +=
      value !== undefined && /[",\r\n]|^\s/.test(value)
        ? `,"${value.replaceAll('"', '""')}"`
        : `,${value ?? ''}`;
  }
  return `${line}\n`;
}

/** Reads a file of `cleanLine`s. */
export function cleanSelect(path: string, table: Table): string {
  const list = selectList(table, (found) => {
    const { column } = found;
    const cell = `c${table.found.indexOf(found) + 1}`;
    if (column.type === 'decimal') return castPlainDecimal(cell, column);
    return `CAST(${column.type === 'vector' ? `string_split(${cell}, ';')` : cell} AS ${sqlType(column)})`;
  });
  const maxRowSize = table.reading.bounds.maxRowSize * BYTES_PER_CHARACTER;
  return `SELECT ${list} FROM ${readCsv(path, table.found.length + 1, ',', maxRowSize, ", new_line = '\\n'")}`;
}
