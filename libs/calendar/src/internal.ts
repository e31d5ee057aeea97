// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { datesWithin, WEEKDAYS } from './business-days/business-days.js';
export { unknownCalendar } from './business-days/check-calendars.js';
export { businessDaysLibrary, calendarLibrary } from './calendar.library.js';
export { CurrentDayModule } from './current-day/current-day.module.js';
export { CurrentDayService } from './current-day/current-day.service.js';
