import type { Library } from 'countersign/platform/internal';
import { AsOfDateEntity } from './as-of-date/as-of-date.entity.js';
import { CalendarModule } from './calendar.module.js';

/**
 * It is composed only with limits, because a released migration of limits creates the table `as_of_date`. The rules
 * for business days are plain functions, and serve every product.
 */
export const calendarLibrary: Library = {
  name: 'calendar',
  module: CalendarModule,
  entities: [AsOfDateEntity],
};
