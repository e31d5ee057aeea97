import { isFilled, type Row, textOf } from '../sources/source.js';
import { holdsNumbers } from './columns.js';
import type { Table } from './table.js';

const LABEL =
  /^((grand|sub)[ -]?)?(totals?|sum)( g[ée]n[ée]ral)?:?$|^(gesamt(summe|ergebnis)?|summe|ergebnis|totale|totaal):?$/i;

/**
 * Whether a last row adds up the rows above it. It has amounts, and at most a word such as "Total" where rows have
 * their members. If no member is lacking, that word may be a name, and only the amounts can tell.
 */
export function looksLikeTotals(row: Row, table: Table): 'yes' | 'if-it-adds-up' | 'no' {
  const filled = table.found.filter(({ position }) => isFilled(row.cells[position]));
  if (!filled.some(({ column }) => holdsNumbers(column))) return 'no';
  const isLabel = (position: number): boolean => LABEL.test(textOf(row.cells[position]));
  const hasLabel = row.cells.some((_cell, position) => isLabel(position));
  const texts = table.found.filter(({ column }) => column.type === 'text');
  const members = texts.filter((found) => filled.includes(found) && !isLabel(found.position));
  if (members.length > 0) return hasLabel ? 'if-it-adds-up' : 'no';
  if (hasLabel) return texts.every((found) => filled.includes(found)) ? 'if-it-adds-up' : 'yes';
  return filled.length < table.found.length ? 'if-it-adds-up' : 'no';
}

/** Adds up the columns of amounts, roughly, which is enough to know a total when it comes. */
export class RunningTotals {
  private readonly sums: number[];
  private readonly counts: number[];
  private readonly amounts: number[];

  constructor(table: Table) {
    const isAmount = table.found.map(({ column }) => holdsNumbers(column) && column.type !== 'vector');
    this.amounts = isAmount.flatMap((yes, at) => (yes ? [at] : []));
    this.sums = isAmount.map(() => 0);
    this.counts = isAmount.map(() => 0);
  }

  add(values: readonly (string | undefined)[]): void {
    for (const at of this.amounts) {
      const amount = Number(values[at] ?? 0);
      this.sums[at] = (this.sums[at] ?? 0) + amount;
      if (amount !== 0) this.counts[at] = (this.counts[at] ?? 0) + 1;
    }
  }

  /** Whether an amount of the row is its column's total. A total may be of figures that are shown rounded. */
  areMatchedBy(values: readonly (string | undefined)[]): boolean {
    return this.amounts.some((at) => {
      const sum = this.sums[at] ?? 0;
      return (this.counts[at] ?? 0) > 1 && Math.abs(Number(values[at]) - sum) <= Math.abs(sum) * 1e-4 + 1e-9;
    });
  }
}
