import { Injectable } from '@nestjs/common';
import {
  Clock,
  CursorPart,
  daysBetween,
  InvalidProblem,
  MissingProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
} from 'countersign/platform/internal';
import { isBuiltIn } from './built-in-calendars.js';
import { datesWithin } from './business-days.js';
import { CalendarSettings } from './calendar-settings.js';
import type { CalendarAnswer, Holiday, HolidayQuery } from './calendar.dto.js';
import { CalendarsService } from './calendars.service.js';
import { unknownCalendar } from './check-calendars.js';

const MAX_YEARS = 50;

/** Lists the calendars, and the holidays of one. */
@Injectable()
export class CalendarListsService {
  constructor(
    private readonly calendars: CalendarsService,
    private readonly settings: CalendarSettings,
    private readonly clock: Clock,
  ) {}

  list({ cursor, pageSize }: PageQuery): Page<CalendarAnswer> {
    const [after = ''] = readCursor(cursor, CursorPart.text);
    const rows = this.calendars.names
      .filter((name) => name > after)
      .sort()
      .map((name) => ({ name, builtIn: isBuiltIn(name), isDefault: name === this.calendars.defaultName }));
    return pageOf(rows, pageSize, ({ name }) => [name]);
  }

  holidays(name: string, query: HolidayQuery): Page<Holiday> {
    const unknown = unknownCalendar(name, this.settings);
    if (unknown) throw new MissingProblem(unknown);
    const from = query.from ?? `${(query.to ?? this.clock.now().toISOString()).slice(0, 4)}-01-01`;
    const to = query.to ?? `${from.slice(0, 4)}-12-31`;
    if (to < from) refuse(`${to} is before ${from}.`, 'Give the earlier date as `from`.');
    if (daysBetween(from, to) > MAX_YEARS * 365.25)
      refuse(`The range is longer than ${MAX_YEARS} years.`, 'Ask for a shorter one.');
    const [after = ''] = readCursor(query.cursor, CursorPart.text);
    const calendar = this.calendars.named(name);
    const rows = datesWithin(from, to)
      .filter((date) => date > after && calendar.isHoliday(date))
      .map((date) => ({ date }));
    return pageOf(rows, query.pageSize, ({ date }) => [date]);
  }
}

function refuse(reason: string, action: string): never {
  throw new InvalidProblem({ fieldName: 'to', reason, action });
}
