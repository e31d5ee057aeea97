import { Injectable } from '@nestjs/common';
import type { BusinessDate } from 'countersign/platform/internal';
import { builtInKindOf, isBuiltIn } from './built-in-calendars.js';
import { CalendarSettings } from './calendar-settings.js';
import { type DayKind, dayOfWeek, isUsualWeekend } from './day-kind.js';

/**
 * Says which days a calendar is open. To answer for a calendar of your own, name it under `calendars.custom`, even
 * with no settings. It is asked often, so keep its dates in memory.
 *
 * @example
 * class VendorCalendar extends DefaultBusinessCalendar {
 *   override kindOf(calendar: string, date: BusinessDate): DayKind {
 *     const usual = super.kindOf(calendar, date);
 *     return calendar === 'Tokyo' && usual === 'business' && TOKYO_HOLIDAYS.has(date) ? 'holiday' : usual;
 *   }
 * }
 */
export abstract class BusinessCalendar {
  /** Answer `unknown` for a date that your data does not reach. */
  abstract kindOf(calendar: string, date: BusinessDate): DayKind;
}

/** The built-in calendars, and those under `calendars.custom`. What a subclass says of a base holds for those on it. */
@Injectable()
export class DefaultBusinessCalendar extends BusinessCalendar {
  constructor(protected readonly settings: CalendarSettings) {
    super();
  }

  kindOf(calendar: string, date: BusinessDate): DayKind {
    if (isBuiltIn(calendar)) return builtInKindOf(calendar, date);
    const custom = Object.hasOwn(this.settings.custom, calendar) ? this.settings.custom[calendar] : undefined;
    if (!custom) return 'unknown';
    if (custom.businessDays.includes(date)) return 'business';
    const inBases = custom.base.map((base) => this.kindOf(base, date));
    const inheritsWeekend = inBases.length > 0 ? inBases.includes('weekend') : isUsualWeekend(date);
    if (custom.weekend?.includes(dayOfWeek(date)) ?? inheritsWeekend) return 'weekend';
    if (custom.holidays.includes(date) || inBases.includes('holiday')) return 'holiday';
    return inBases.includes('unknown') ? 'unknown' : 'business';
  }
}
