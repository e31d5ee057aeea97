import { addBusinessDays } from 'countersign/calendar/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import { Cron } from 'croner';
import { LRUCache } from 'lru-cache';

/** When each of a definition's tasks must be approved. */
export interface Deadline {
  /** `HH:MM`, on the 24-hour clock. */
  readonly time: string;
  /** An IANA name, such as `Europe/London`. */
  readonly timeZone: string;
  /** Weekdays after the task's date. 0 is the date itself. */
  readonly daysAfter: number;
}

export const MAX_DAYS_AFTER = 366;

/** Zone arithmetic is slow, and hundreds of definitions share a few deadlines. */
const instants = new LRUCache<string, Date>({ max: 10_000 });

export function isTimeOfDay(text: string): boolean {
  return /^([01]\d|2[0-3]):[0-5]\d$/.test(text);
}

export function dueTime({ time, timeZone, daysAfter }: Deadline, asOfDate: BusinessDate): Date {
  const day = addBusinessDays(asOfDate, daysAfter);
  const key = `${day}T${time} ${timeZone}`;
  const due = instants.get(key) ?? (new Cron(`${day}T${time}:00`, { timezone: timeZone }).getOnce() as Date);
  instants.set(key, due);
  return new Date(due);
}
