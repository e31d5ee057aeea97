import { addDays, type BusinessDate } from 'countersign/platform/internal';

export interface Period {
  readonly startDate: BusinessDate;
  readonly endDate: BusinessDate | null;
}

export const FIRST_OF_DAYS = '0001-01-01';
export const FOR_EVER = '9999-12-31';

/**
 * Each added period that shares a day with a stored one or with another added one, and one period that it meets.
 * Of two added periods that meet, only the one that starts later is reported, so that the other can be kept.
 * Sorting does the work: no period is compared with more than a few others.
 */
export function overlappingPeriods<Added extends Period, Stored extends Period>(
  added: readonly Added[],
  stored: readonly Stored[],
): [Added, Added | Stored][] {
  const overlaps: [Added, Added | Stored][] = [];
  const fixed = stored.toSorted(byStart);
  let nextFixed = 0;
  let longestFixed: Stored | undefined;
  let lastKept: Added | undefined;
  for (const period of added.toSorted(byStart)) {
    for (
      let other = fixed[nextFixed];
      other && other.startDate <= period.startDate;
      other = fixed[++nextFixed]
    ) {
      if (!longestFixed || endOf(other) > endOf(longestFixed)) longestFixed = other;
    }
    const met = [longestFixed, fixed[nextFixed], lastKept].find((other) => other && meet(period, other));
    if (met) overlaps.push([period, met]);
    else lastKept = period;
  }
  return overlaps;
}

/** The days that both have, if there are any. */
export function commonPeriod(one: Period, other: Period): Period | undefined {
  if (!meet(one, other)) return undefined;
  const startDate = one.startDate > other.startDate ? one.startDate : other.startDate;
  return { startDate, endDate: endOf(one) < endOf(other) ? one.endDate : other.endDate };
}

/** The days of a period that another one lacks. */
export function periodWithout(period: Period, other: Period): Period[] {
  if (!meet(period, other)) return [period];
  const parts: Period[] = [];
  if (period.startDate < other.startDate)
    parts.push({ startDate: period.startDate, endDate: addDays(other.startDate, -1) });
  if (endOf(period) > endOf(other))
    parts.push({ startDate: addDays(endOf(other), 1), endDate: period.endDate });
  return parts;
}

export function periodContains(outer: Period, inner: Period): boolean {
  return outer.startDate <= inner.startDate && endOf(inner) <= endOf(outer);
}

function meet(one: Period, other: Period): boolean {
  return one.startDate <= endOf(other) && other.startDate <= endOf(one);
}

function endOf({ endDate }: Period): BusinessDate {
  return endDate ?? FOR_EVER;
}

function byStart(one: Period, other: Period): number {
  return Number(one.startDate > other.startDate) - Number(one.startDate < other.startDate);
}
