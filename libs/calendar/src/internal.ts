// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { datesWithin, WEEKDAYS } from './business-days/business-days.js';
export { unknownCalendar } from './business-days/check-calendars.js';
export { businessDaysLibrary, calendarLibrary } from './calendar.library.js';
export { CurrentDayModule } from './current-day/current-day.module.js';
export { CurrentDayService } from './current-day/current-day.service.js';
export type { CubeDeliveries } from './deliveries/cube-deliveries.js';
export { DeliveriesModule } from './deliveries/deliveries.module.js';
export { DeliveriesService } from './deliveries/deliveries.service.js';
export { type DeliveryEvent, DeliveryListener, DeliveryListeners } from './deliveries/delivery-listeners.js';
export {
  FEED_STATUSES,
  type FeedDelivery,
  type FeedStatus,
  feedTitle,
  isMissing,
  type Waiver,
} from './deliveries/feed-status.js';
export { WaiverAnswer } from './deliveries/delivery.dto.js';
export { ClosedDatesService } from './periods/closed-dates.service.js';
export { PeriodsModule } from './periods/periods.module.js';
export { type Unsigned, UnsignedTasks } from './periods/unsigned-tasks.js';
