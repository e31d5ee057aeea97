import type { Readable } from 'node:stream';
import { Decimal } from 'countersign/platform/internal';
import { parse } from 'csv-parse';
import { type EvidenceTotals, ROWS_FILE, TOTALS_FILE } from './evidence-format.js';

const MAX_ROW_BYTES = 64 * 2 ** 20;
const AMOUNT = /^-?\d{1,40}(\.\d{1,38})?$/;

/** Adds the signed rows up, and says where they disagree with the totals. It throws if they cannot be read. */
export async function compareRowsWithTotals(rows: Readable, totals: EvidenceTotals): Promise<string[]> {
  const records = rows.pipe(parse({ bom: true, max_record_size: MAX_ROW_BYTES }));
  rows.once('error', (error) => records.destroy(error));
  let columns: ColumnSum[] | undefined;
  let count = 0;
  for await (const cells of records as AsyncIterable<string[]>) {
    if (columns) {
      count += 1;
      for (const column of columns) column.add(cells, count);
    } else {
      columns = totals.fields.map(({ field, signed }) => new ColumnSum(field, signed, cells));
    }
  }
  if (!columns) throw new Error('it has no header');
  const differences = columns.flatMap((column) => column.difference() ?? []);
  if (count === totals.rows) return differences;
  return [`${ROWS_FILE} has ${count} rows, and ${TOTALS_FILE} gives ${totals.rows}.`, ...differences];
}

/** One sum for an amount, and one for each scenario of a vector. */
class ColumnSum {
  private readonly position: number;
  private readonly sums: Decimal[] = [];

  constructor(
    private readonly field: string,
    private readonly signed: string,
    header: readonly string[],
  ) {
    this.position = header.indexOf(field);
    if (this.position < 0) throw new Error(`it has no column ${field}`);
  }

  add(cells: readonly string[], row: number): void {
    const amounts = amountsOf(cells[this.position] ?? '');
    if (!amounts) throw new Error(`${this.field} of row ${row} is not an amount`);
    amounts.forEach((amount, at) => (this.sums[at] = this.sums[at]?.plus(amount) ?? new Decimal(amount)));
  }

  difference(): string | undefined {
    const stated = amountsOf(this.signed);
    const length = Math.max(stated?.length ?? 0, this.sums.length);
    const agree = Array.from({ length }).every((_none, at) =>
      new Decimal(stated?.[at] ?? 0).eq(this.sums[at] ?? 0),
    );
    if (stated && agree) return undefined;
    const found = this.sums.map((sum) => sum.toFixed()).join(';') || '0';
    return `${this.field} adds up to ${found} in ${ROWS_FILE}, and ${TOTALS_FILE} gives ${this.signed}.`;
  }
}

function amountsOf(cell: string): string[] | undefined {
  // A vector that starts with a minus sign is written with an apostrophe, so that no spreadsheet runs it.
  const amounts = cell === '' ? [] : cell.replace(/^'/, '').split(';');
  return amounts.every((amount) => AMOUNT.test(amount)) ? amounts : undefined;
}
