import { isEmpty } from '../evaluation/judging/level-set-query.js';
import { add, compare, exact, printExact, readExact } from '../rules/exact.js';
import type { Figure, PlaceResult } from '../rules/place-judge.js';

/**
 * Whether a trade is refused for what it does to one place. One that eases a breach may go ahead. A place that had no
 * figure had no breach to ease.
 */
export function blocksTrade(before: PlaceResult | undefined, after: PlaceResult): boolean {
  if (after.status !== 'BREACH') return after.status === 'ERROR';
  if (!before?.headroom || after.headroom === null) return true;
  return compare(exact(after.headroom), exact(before.headroom)) < 0;
}

/** An additive measure on the facts that a place had, and the new ones together. An error in either is the sum's. */
export function sumOfFigures(before: Figure | undefined, added: Figure): Figure {
  if (before === undefined || isEmpty(before)) return added;
  if (typeof before !== 'string' || isEmpty(added)) return before;
  if (typeof added !== 'string') return added;
  const [one, other] = [readExact(before), readExact(added)];
  return one && other ? printExact(add(one, other)) : 'NaN';
}
