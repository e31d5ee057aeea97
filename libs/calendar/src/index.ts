export { AsOfDateService, type Roll } from './as-of-date/as-of-date.service.js';
export { BusinessCalendar, DefaultBusinessCalendar } from './business-days/business-calendar.js';
export { addBusinessDays, BusinessDays, type DueTime, isBusinessDay } from './business-days/business-days.js';
export { BusinessDaysModule } from './business-days/business-days.module.js';
export { CalendarSettings } from './business-days/calendar-settings.js';
export { CalendarsService } from './business-days/calendars.service.js';
export type { DayKind } from './business-days/day-kind.js';
export { CalendarModule } from './calendar.module.js';
