import type { BusinessDate } from 'countersign/platform/internal';

/** What a calendar says of a date. A holiday is a closed day that is not a weekend. */
export type DayKind = 'business' | 'weekend' | 'holiday' | 'unknown';

/** In the order of `Date.getUTCDay`. */
export const DAYS_OF_WEEK = [
  'Sunday',
  'Monday',
  'Tuesday',
  'Wednesday',
  'Thursday',
  'Friday',
  'Saturday',
] as const;

export type DayOfWeek = (typeof DAYS_OF_WEEK)[number];

export const USUAL_WEEKEND: readonly DayOfWeek[] = ['Saturday', 'Sunday'];

export function dayOfWeek(date: BusinessDate): DayOfWeek {
  return DAYS_OF_WEEK[new Date(date).getUTCDay()] as DayOfWeek;
}

export function isUsualWeekend(date: BusinessDate): boolean {
  return USUAL_WEEKEND.includes(dayOfWeek(date));
}
