export { AsOfDateService, type Roll } from './as-of-date/as-of-date.service.js';
export { addBusinessDays, isBusinessDay } from './business-days/business-days.js';
export { CalendarModule } from './calendar.module.js';
