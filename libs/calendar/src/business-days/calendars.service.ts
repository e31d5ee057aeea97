import { Injectable } from '@nestjs/common';
import { InvalidProblem } from 'countersign/platform/internal';
import { BusinessCalendar } from './business-calendar.js';
import { BusinessDays, WEEKDAYS } from './business-days.js';
import { CalendarSettings } from './calendar-settings.js';
import { calendarNames, unknownCalendar } from './check-calendars.js';

/**
 * Gives the calendars by name, to count in.
 *
 * @example
 * calendars.named('London').add('2020-04-09', 1); // 2020-04-14
 * calendars.orWeekdays(feed.calendar).dueAt(date, { time: '07:00', timeZone: 'Europe/London', daysAfter: 1 });
 */
@Injectable()
export class CalendarsService {
  constructor(
    private readonly calendar: BusinessCalendar,
    private readonly settings: CalendarSettings,
  ) {}

  get names(): string[] {
    return calendarNames(this.settings);
  }

  get defaultName(): string | undefined {
    return this.settings.default;
  }

  /** Refuses an unknown name, with the nearest one. */
  named(name: string): BusinessDays {
    const reason = unknownCalendar(name, this.settings);
    if (reason)
      throw new InvalidProblem({ reason, action: 'Correct the name, or add it to calendars.custom.' });
    return new BusinessDays(name, (date) => this.calendar.kindOf(name, date));
  }

  /** The calendar that something names, or else the default one, or else nothing. */
  configured(name?: string | null): BusinessDays | undefined {
    const chosen = name ?? this.defaultName;
    return chosen === undefined ? undefined : this.named(chosen);
  }

  /** Like `configured`, with Monday to Friday where there is none. */
  orWeekdays(name?: string | null): BusinessDays {
    return this.configured(name) ?? WEEKDAYS;
  }
}
