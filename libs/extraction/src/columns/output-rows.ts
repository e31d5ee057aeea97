import { NO_MEMBER, type TextColumns, type TextRow } from 'countersign/cube/internal';
import type { OutputColumn, OutputTable } from './output-columns.js';

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;
const NO_PROCEDURE: readonly Record<string, string | null>[] = [{}];

/** The output's rows for a page of readings, with their values still exact. */
export function* outputRows({ columns, procedure }: OutputTable, page: TextColumns): Iterable<TextRow> {
  for (let row = 0; row < (page[0]?.length ?? 0); row++) {
    const read = (reading: number): string | null => page[reading]?.[row] ?? null;
    for (const offers of procedure?.expand(procedure.inputs.map(read)) ?? NO_PROCEDURE) {
      yield columns.map(({ source, blanksNoMember }) => {
        if ('constant' in source) return source.constant;
        const value = 'reading' in source ? read(source.reading) : (offers[source.offered] ?? null);
        return blanksNoMember && value === NO_MEMBER ? null : value;
      });
    }
  }
}

/** A value in its format, between its prefix and its suffix. */
export function shownText(column: OutputColumn, value: string | null): string {
  const { prefix, suffix, ifNull, format } = column;
  return (
    prefix + (value === null ? ifNull : format && !isText(column, value) ? format(value) : value) + suffix
  );
}

/** A calculated measure may give text where a number is expected. */
export function isText({ type }: OutputColumn, value: string | null): boolean {
  return type.kind === 'string' || (type.kind === 'decimal' && value !== null && !NUMBER.test(value));
}

/** Whether a file that has types keeps the column's. A prefix or a suffix makes it text. */
export function keepsType({ type, prefix, suffix }: OutputColumn): boolean {
  return type.kind !== 'string' && prefix === '' && suffix === '';
}
