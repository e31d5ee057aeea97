import { addDays, type BusinessDate, daysBetween, InvalidProblem } from 'countersign/platform/internal';
import { Cron } from 'croner';
import { LRUCache } from 'lru-cache';
import { type DayKind, isUsualWeekend } from './day-kind.js';

/** A time of day, some business days after a date. */
export interface DueTime {
  /** `HH:MM`, on the 24-hour clock. */
  readonly time: string;
  /** An IANA name, such as `Europe/London`. */
  readonly timeZone: string;
  /** 0 is the date itself. */
  readonly daysAfter: number;
}

/** It ends the search in a calendar that never opens. */
const MAX_CLOSED_DAYS_IN_A_ROW = 366;

/** Zone arithmetic is slow, and hundreds of definitions share a few deadlines. */
const instants = new LRUCache<string, Date>({ max: 10_000 });

/** Counts in one calendar. A question that needs a day which the calendar does not know is refused with 400. */
export class BusinessDays {
  constructor(
    readonly name: string,
    readonly kindOf: (date: BusinessDate) => DayKind,
  ) {}

  isBusinessDay(date: BusinessDate): boolean {
    return this.knownKindOf(date) === 'business';
  }

  isHoliday(date: BusinessDate): boolean {
    return this.knownKindOf(date) === 'holiday';
  }

  /** The business day that is `days` of them after a date, or before it. With 0 it is the date itself, even if closed. */
  add(date: BusinessDate, days: number): BusinessDate {
    if (!Number.isInteger(days)) throw new RangeError(`Cannot count ${days} business days.`);
    let day = date;
    for (let left = Math.abs(days); left > 0; left--) day = this.neighbour(day, Math.sign(days));
    return day;
  }

  previous(date: BusinessDate): BusinessDate {
    return this.add(date, -1);
  }

  /** The business days of a range, with both its ends. */
  within(from: BusinessDate, to: BusinessDate): BusinessDate[] {
    return datesWithin(from, to).filter((date) => this.isBusinessDay(date));
  }

  /** How many business days come after `from`, up to and including `to`. It is negative if `to` is the earlier. */
  countBetween(from: BusinessDate, to: BusinessDate): number {
    if (to < from) return 0 - this.countBetween(to, from);
    return this.within(from, to).filter((date) => date !== from).length;
  }

  dueAt(date: BusinessDate, { time, timeZone, daysAfter }: DueTime): Date {
    const local = `${this.add(date, daysAfter)}T${time}:00`;
    const key = `${local} ${timeZone}`;
    const due = instants.get(key) ?? (new Cron(local, { timezone: timeZone }).getOnce() as Date);
    instants.set(key, due);
    return new Date(due);
  }

  /**
   * For work that must go on, such as a load or an escalation. A day that is not known counts as open, so that nothing
   * falls due later than it should, and `warn` is told.
   */
  withUnknownDaysOpen(warn: (warning: string) => void): BusinessDays {
    const warnedYears = new Set<string>();
    return new BusinessDays(this.name, (date) => {
      const kind = this.kindOf(date);
      if (kind !== 'unknown') return kind;
      const year = date.slice(0, 4);
      if (!warnedYears.has(year)) warn(`${this.ignoranceOf(date)} Its weekdays count as business days.`);
      warnedYears.add(year);
      return 'business';
    });
  }

  private neighbour(date: BusinessDate, direction: number): BusinessDate {
    for (let distance = 1; distance <= MAX_CLOSED_DAYS_IN_A_ROW; distance++) {
      const day = addDays(date, distance * direction);
      if (this.isBusinessDay(day)) return day;
    }
    throw new InvalidProblem({
      reason: `The calendar ${this.name} has no business day within a year of ${date}.`,
      action: 'Correct the calendar.',
    });
  }

  private knownKindOf(date: BusinessDate): DayKind {
    const kind = this.kindOf(date);
    if (kind !== 'unknown') return kind;
    throw new InvalidProblem({
      reason: this.ignoranceOf(date),
      action: 'Keep to the years that it knows, or use a calendar of your own.',
    });
  }

  private ignoranceOf(date: BusinessDate): string {
    return `The calendar ${this.name} does not know the holidays of ${date.slice(0, 4)}.`;
  }
}

/** Monday to Friday, with no holidays. */
export const WEEKDAYS = new BusinessDays('of weekdays', (date) =>
  isUsualWeekend(date) ? 'weekend' : 'business',
);

/** Every date of a range, with both its ends. */
export function datesWithin(from: BusinessDate, to: BusinessDate): BusinessDate[] {
  return Array.from({ length: Math.max(0, daysBetween(from, to) + 1) }, (_, days) => addDays(from, days));
}

/** Monday to Friday, whatever calendar is configured. `CalendarsService` knows the holidays. */
export function isBusinessDay(date: BusinessDate): boolean {
  return WEEKDAYS.isBusinessDay(date);
}

/** The weekday that is `days` of them after a date. With 0 it is the date itself, even on a weekend. */
export function addBusinessDays(date: BusinessDate, days: number): BusinessDate {
  if (days < 0) throw new RangeError(`Cannot count ${days} business days ahead.`);
  return WEEKDAYS.add(date, days);
}
