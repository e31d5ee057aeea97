import { identifier, literal, pathLiteral } from '../sources/scratch-duckdb.js';
import type { Column, DecimalColumn } from '../tables/columns.js';
import type { FoundColumn, Table } from '../tables/table.js';

function decimalType({ precision = 18, scale = 4 }: DecimalColumn): string {
  return `DECIMAL(${precision},${scale})`;
}

export function sqlType(column: Column): string {
  switch (column.type) {
    case 'decimal':
    case 'percent':
      return decimalType(column);
    case 'vector':
      return `${decimalType(column)}[]`;
    case 'integer':
      return 'BIGINT';
    case 'text':
    case 'choice':
      return 'VARCHAR';
    default:
      return column.type.toUpperCase();
  }
}

/** Converts plain decimal text, rounding half away from zero. */
export function castPlainDecimal(text: string, column: DecimalColumn): string {
  const { precision = 18, scale = 4 } = column;
  const wide = `CAST(${text} AS ${decimalType(column)})`;
  if (precision <= 18 || scale >= 18) return wide;
  // Reading text into more than 18 digits is over ten times slower, and few values need it.
  return `CASE WHEN TRY_CAST(${text} AS DECIMAL(18,${scale})) IS NULL THEN ${wide}
    ELSE CAST(CAST(${text} AS DECIMAL(18,${scale})) AS ${decimalType(column)}) END`;
}

/** One column for each declared field, in their order. */
export function selectList(table: Table, valueOf: (found: FoundColumn) => string): string {
  const items = Object.entries(table.columns).map(([field, column]) => {
    const found = table.found.find((candidate) => candidate.field === field);
    return `${found ? valueOf(found) : `CAST(NULL AS ${sqlType(column)})`} AS ${identifier(field)}`;
  });
  return items.join(', ');
}

/** Reads every cell as text, named `c0`, `c1` and so on, and guesses nothing. */
export function readCsv(
  path: string,
  width: number,
  separator: string,
  maxRowSize: number,
  more = '',
): string {
  const columns = Array.from({ length: width }, (_none, at) => `c${at}: 'VARCHAR'`).join(', ');
  return `read_csv(${pathLiteral(path)}, auto_detect = false, header = false, compression = 'none',
    hive_partitioning = false, strict_mode = true, delim = ${literal(separator)}, quote = '"', escape = '"',
    max_line_size = ${maxRowSize}, columns = {${columns}}${more})`;
}
