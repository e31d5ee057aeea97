import type { ProvisionalStatus, ResultStatus } from '../../rules/judge-value.js';

/** `INCOMPLETE` is counted only for structures that read a store with feeds. */
export type Counts = Record<ProvisionalStatus, number> & { INCOMPLETE?: number };

export function noCounts(): Counts {
  return { PASS: 0, WARNING: 0, BREACH: 0, NO_DATA: 0, ERROR: 0 };
}

export function addCount(counts: Counts, status: ResultStatus, count: number): void {
  counts[status] = (counts[status] ?? 0) + count;
}

export function addCounts(all: Iterable<Readonly<Counts>>): Counts {
  const total = noCounts();
  for (const counts of all)
    for (const [status, count] of Object.entries(counts)) addCount(total, status as ResultStatus, count);
  return total;
}

export function countResults(
  results: Iterable<{ readonly status: ResultStatus }>,
  hasFeeds: boolean,
): Counts {
  const counts = { ...noCounts(), INCOMPLETE: 0 };
  for (const { status } of results) counts[status]++;
  const { INCOMPLETE, ...others } = counts;
  return hasFeeds ? counts : others;
}
