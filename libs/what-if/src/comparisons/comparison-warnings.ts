import type { Cells } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';

export interface Compared {
  readonly asOfDate: BusinessDate | undefined;
  /** The date of each move of the branch. One in an undated tree has none. */
  readonly moveDates: readonly (BusinessDate | null | undefined)[];
  readonly measures: readonly string[];
  /** The grand total of each side. */
  readonly totals: readonly Cells[];
}

/** An empty comparison reads as "nothing would change", so it must say when it had nothing to compare. */
export function comparisonWarnings({ asOfDate, moveDates, measures, totals }: Compared): string[] {
  const warnings: string[] = [];
  if (totals.every(({ rowCount }) => rowCount === 0)) {
    const when = asOfDate === undefined ? '' : ` on ${asOfDate}`;
    warnings.push(
      `No facts that you may see match${when}, so no figures were compared. Check the date and the scope.`,
    );
  }
  if (moveDates.length > 0 && moveDates.every((date) => date && date !== asOfDate))
    warnings.push('The branch moves nothing on the compared date. Compare a date on which it does.');
  measures.forEach((measure, at) => {
    const error = totals.map((cells) => cells.measures[at]?.errors.get(0)).find((each) => each !== undefined);
    if (error !== undefined)
      warnings.push(
        `${measure} cannot be computed everywhere, so it may change where no change is listed. ${error}`,
      );
  });
  return warnings;
}
