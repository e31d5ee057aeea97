import { DuckDbEngine, type FieldType } from 'countersign/cube/internal';
import { InvalidProblem, messageOf, Problem } from 'countersign/platform/internal';
import type { OutputColumn } from '../columns/output-columns.js';
import { keepsType } from '../columns/output-rows.js';
import { TEXT } from '../queries/planned-query.js';
import { csvRow, csvRowInSql } from './csv-cells.js';
import type { FileFormat } from './file-format.js';

const STYLE = { separator: ',', quotesAll: false, defuses: false };
const CONVERTER = { concurrency: 1, threads: 2, memory: 2 ** 30 };
const MAX_LINE_BYTES = 2 ** 21;

/** Rows are written as exact CSV, and a DuckDB that holds no facts converts each file, whatever the server's engine. */
export function parquetFormat(given: readonly OutputColumn[]): FileFormat {
  const names = given.map(({ header }, at) => header || `column${at + 1}`);
  const twice = names.find(
    (name, at) => names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < at,
  );
  if (twice !== undefined)
    throw new InvalidProblem({
      reason: `Two columns of a Parquet file are called "${twice}".`,
      action: 'Give each its own header.',
    });
  const columns = given.map((column) =>
    keepsType(column) ? { ...column, format: undefined, ifNull: '' } : column,
  );
  const types = given.map((column) => (keepsType(column) ? column.type : TEXT));
  return {
    extension: '.parquet',
    ending: '',
    head: '',
    tail: '',
    maxRows: Infinity,
    encode: (row) => csvRow(columns, row, STYLE),
    inSql: (fields) => csvRowInSql(columns, fields, STYLE),
    convert: (from, to, signal) => convert(from, to, names, types, signal),
  };
}

async function convert(
  from: string,
  to: string,
  names: readonly string[],
  types: readonly FieldType[],
  signal: AbortSignal,
): Promise<void> {
  const converter = await DuckDbEngine.open(':memory:', CONVERTER);
  const sql = converter.dialect;
  const values = types.map((type, at) => {
    const text = type.kind === 'vector' ? `string_split(c${at}, ';')` : `c${at}`;
    return `CAST(${text} AS ${sql.type(type)}) AS ${sql.name(names[at] ?? '')}`;
  });
  // DuckDB reads a path as a pattern, and a folder named `a=b` as a column.
  const file = `read_csv(${sql.literal(from.replace(/[*?[]/g, '[$&]'))}, hive_partitioning = false, auto_detect = false,
    header = false, compression = 'none', delim = ',', quote = '"', escape = '"', new_line = '\\n', max_line_size = ${MAX_LINE_BYTES},
    columns = {${types.map((_, at) => `c${at}: 'VARCHAR'`).join(', ')}})`;
  try {
    await converter.exportTo(
      `SELECT ${values.join(', ')} FROM ${file}`,
      { path: to, format: 'parquet' },
      { signal },
    );
  } catch (error) {
    const fault = /Conversion Error: (.*)/.exec(messageOf(error))?.[1];
    throw fault === undefined
      ? error
      : new Problem(422, `A value does not fit its column in Parquet. ${fault}`);
  } finally {
    await converter.close();
  }
}
