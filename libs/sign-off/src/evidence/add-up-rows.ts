import type { Readable } from 'node:stream';
import { Decimal, parseAmount } from 'countersign/platform';
import { parse } from 'csv-parse';
import { type EvidenceTotals, ROWS_FILE, TOTALS_FILE } from './evidence-format.js';

const MAX_ROW_BYTES = 64 * 2 ** 20;

/** Adds the signed rows up, and says where they disagree with the totals. It throws if they cannot be read. */
export async function compareRowsWithTotals(rows: Readable, totals: EvidenceTotals): Promise<string[]> {
  const sums = totals.fields.map(({ field, signed }) => ({ field, signed, column: -1, sum: new Decimal(0) }));
  let count = -1;
  const records = rows.pipe(parse({ bom: true, max_record_size: MAX_ROW_BYTES }));
  rows.once('error', (error) => records.destroy(error));
  for await (const cells of records as AsyncIterable<string[]>) {
    count += 1;
    for (const entry of sums) {
      if (count === 0) entry.column = columnOf(entry.field, cells);
      else entry.sum = entry.sum.plus(amountOf(cells[entry.column] ?? '', entry.field, count));
    }
  }

  const differences = sums
    .filter(({ sum, signed }) => !sum.eq(signed))
    .map(
      ({ field, sum, signed }) =>
        `${field} adds up to ${sum.toFixed()} in ${ROWS_FILE}, and ${TOTALS_FILE} gives ${signed}.`,
    );
  if (count === totals.rows) return differences;
  return [
    `${ROWS_FILE} has ${Math.max(count, 0)} rows, and ${TOTALS_FILE} gives ${totals.rows}.`,
    ...differences,
  ];
}

function columnOf(field: string, header: readonly string[]): number {
  const column = header.indexOf(field);
  if (column < 0) throw new Error(`it has no column ${field}`);
  return column;
}

function amountOf(cell: string, field: string, row: number): string {
  const amount = cell === '' ? '0' : parseAmount(cell);
  if (amount === undefined) throw new Error(`${field} of row ${row} is not an amount`);
  return amount;
}
