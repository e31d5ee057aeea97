// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { WEEKDAYS } from './business-days/business-days.js';
export { unknownCalendar } from './business-days/check-calendars.js';
export { businessDaysLibrary, calendarLibrary } from './calendar.library.js';
