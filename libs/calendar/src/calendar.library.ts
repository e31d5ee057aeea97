import type { Library } from 'countersign/platform/internal';
import { AsOfDateEntity } from './as-of-date/as-of-date.entity.js';
import { BusinessCalendar, DefaultBusinessCalendar } from './business-days/business-calendar.js';
import { CalendarSettings } from './business-days/calendar-settings.js';
import { checkCalendars } from './business-days/check-calendars.js';
import { CalendarCoreModule } from './calendar-core.module.js';
import { CalendarModule } from './calendar.module.js';
import { checkFeedCalendars } from './deliveries/check-feeds.js';
import { deliveriesMigration } from './deliveries/deliveries.migration.js';
import { FeedWaiverEntity } from './deliveries/feed-waiver.entity.js';
import { PeriodCloseEntity } from './periods/period-close.entity.js';
import { periodsMigration } from './periods/periods.migration.js';

/** The calendars, the deliveries and the period closes, which serve every product. */
export const businessDaysLibrary: Library = {
  name: 'business-days',
  module: CalendarCoreModule,
  defaults: [{ token: BusinessCalendar, useClass: DefaultBusinessCalendar }],
  settings: [CalendarSettings],
  migrations: [deliveriesMigration, periodsMigration],
  entities: [FeedWaiverEntity, PeriodCloseEntity],
  check: (configuration) => [...checkCalendars(configuration), ...checkFeedCalendars(configuration)],
};

/** The as-of date. It is composed only with limits, because a released migration of limits creates its table. */
export const calendarLibrary: Library = {
  name: 'calendar',
  module: CalendarModule,
  entities: [AsOfDateEntity],
};
