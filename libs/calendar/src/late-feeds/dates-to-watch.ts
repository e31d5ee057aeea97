import { addDays, type BusinessDate } from 'countersign/platform/internal';
import { type BusinessDays, datesWithin, type DueTime } from '../business-days/business-days.js';
import type { FeedWatch } from './late-feeds.repository.js';

/** A date that fell due longer ago is history, which is loaded at leisure. */
const RECENT_DAYS = 7;
/** While history is being loaded, each date in turn is the latest. */
const MAX_NOTICES_A_DAY_FOR_HISTORY = 3;

export interface WatchedDays {
  readonly calendar: BusinessDays;
  readonly due: DueTime;
  /** The dates for which something has come: to the feed's store, or to a store that refers to it. */
  readonly begun: ReadonlySet<BusinessDate>;
  readonly asOfDate?: BusinessDate;
}

/** The dates on which it is worth telling people that a feed is late, if it is. Earliest first. */
export function datesToWatch(
  { calendar, due, begun, asOfDate }: WatchedDays,
  { since, recentNotices }: Omit<FeedWatch, 'feed'>,
  now: Date,
): BusinessDate[] {
  const today = now.toISOString().slice(0, 10);
  const horizon = new Date(now.getTime() - RECENT_DAYS * 86_400_000);
  // The spare days allow for the time zone.
  const first = calendar.add(addDays(today, -RECENT_DAYS - 2), -due.daysAfter);
  const dates = datesWithin(first, addDays(today, 1)).filter((date) => {
    const dueAt = calendar.dueAt(date, due);
    return dueAt > horizon && (begun.has(date) || (dueAt >= since && calendar.isBusinessDay(date)));
  });
  if (recentNotices < MAX_NOTICES_A_DAY_FOR_HISTORY) {
    dates.push(...[...begun].sort().slice(-1));
    if (asOfDate !== undefined && (begun.has(asOfDate) || calendar.isBusinessDay(asOfDate)))
      dates.push(asOfDate);
  }
  return [...new Set(dates)].filter((date) => calendar.dueAt(date, due) <= now).sort();
}
