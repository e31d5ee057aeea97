import type { Library } from 'countersign/platform/internal';
import { AsOfDateEntity } from './as-of-date/as-of-date.entity.js';
import { BusinessCalendar, DefaultBusinessCalendar } from './business-days/business-calendar.js';
import { BusinessDaysModule } from './business-days/business-days.module.js';
import { CalendarSettings } from './business-days/calendar-settings.js';
import { checkCalendars } from './business-days/check-calendars.js';
import { CalendarModule } from './calendar.module.js';

/** The calendars, which serve every product. */
export const businessDaysLibrary: Library = {
  name: 'business-days',
  module: BusinessDaysModule,
  defaults: [{ token: BusinessCalendar, useClass: DefaultBusinessCalendar }],
  settings: [CalendarSettings],
  check: checkCalendars,
};

/** The as-of date. It is composed only with limits, because a released migration of limits creates its table. */
export const calendarLibrary: Library = {
  name: 'calendar',
  module: CalendarModule,
  entities: [AsOfDateEntity],
};
