import { RESULT_STATUSES, type ResultStatus } from '../../rules/judge-value.js';

export type Counts = Record<ResultStatus, number>;

export function noCounts(): Counts {
  return { PASS: 0, WARNING: 0, BREACH: 0, NO_DATA: 0, ERROR: 0 };
}

export function addCounts(all: Iterable<Readonly<Counts>>): Counts {
  const total = noCounts();
  for (const counts of all) for (const status of RESULT_STATUSES) total[status] += counts[status];
  return total;
}

export function countResults(results: Iterable<{ readonly status: ResultStatus }>): Counts {
  const counts = noCounts();
  for (const { status } of results) counts[status]++;
  return counts;
}
