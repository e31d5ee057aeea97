import { type CellQuery, type Cells, NO_MEMBER, type ViewName } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import type { LevelSet } from '../../rules/limit-index.js';
import type { Figure } from '../../rules/place-judge.js';

const NO_VALUE = { error: 'The place has facts, but the measure has no value for them.' };

/** End-of-day limits read approved figures, so that an unapproved adjustment cannot hide a breach. */
export function viewOf(structure: Structure): ViewName {
  return structure.pollingFrequency === 'EOD' ? 'approved' : 'live';
}

/** The one query that gives every place of a set of levels. */
export function levelSetQuery(structure: Structure, set: LevelSet, asOfDate: BusinessDate): CellQuery {
  const totals = set.families.map((family) => family.total);
  return {
    cube: structure.cube,
    asOfDate,
    levels: set.levels,
    measures: [structure.measure],
    // Facts with no member are read too, so that an evaluation can say that it did not count them.
    scope: set.filter.map((term) => ({ ...term, members: [...new Set([...term.members, NO_MEMBER])] })),
    totals: totals.some((total) => total.length > 0) ? totals : undefined,
  };
}

export function* rowsOf(cells: Cells): Generator<number> {
  for (let row = 0; row < cells.rowCount; row++) yield row;
}

export function membersAt(cells: Cells, row: number): string[] {
  return cells.members.map((column) => column[row] as string);
}

/** The position of a row's family in its level set. */
export function familyAt(cells: Cells, row: number): number {
  return cells.totals?.[row] ?? 0;
}

export function figureAt(cells: Cells, row: number): Figure {
  const [measure] = cells.measures;
  const value = measure?.values[row];
  if (typeof value === 'string') return value;
  const error = measure?.errors.get(row);
  return error === undefined ? NO_VALUE : { error };
}

/** Whether a figure is missing only because the facts hold no amount, and not because of a fault. */
export function isEmpty(figure: Figure): boolean {
  return figure === NO_VALUE;
}
