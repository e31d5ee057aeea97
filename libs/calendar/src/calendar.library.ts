import type { Library } from 'countersign/platform/internal';
import { AsOfDateEntity } from './as-of-date/as-of-date.entity.js';
import { BusinessCalendar, DefaultBusinessCalendar } from './business-days/business-calendar.js';
import { CalendarSettings } from './business-days/calendar-settings.js';
import { checkCalendars } from './business-days/check-calendars.js';
import { CalendarCoreModule } from './calendar-core.module.js';
import { CalendarModule } from './calendar.module.js';
import { deliveriesMigration } from './deliveries/deliveries.migration.js';
import { FeedWaiverEntity } from './deliveries/feed-waiver.entity.js';

/** The calendars and the deliveries, which serve every product. */
export const businessDaysLibrary: Library = {
  name: 'business-days',
  module: CalendarCoreModule,
  defaults: [{ token: BusinessCalendar, useClass: DefaultBusinessCalendar }],
  settings: [CalendarSettings],
  migrations: [deliveriesMigration],
  entities: [FeedWaiverEntity],
  check: checkCalendars,
};

/** The as-of date. It is composed only with limits, because a released migration of limits creates its table. */
export const calendarLibrary: Library = {
  name: 'calendar',
  module: CalendarModule,
  entities: [AsOfDateEntity],
};
