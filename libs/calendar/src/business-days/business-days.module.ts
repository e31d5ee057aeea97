import { Module } from '@nestjs/common';
import { CalendarListsService } from './calendar-lists.service.js';
import { CalendarDelegate } from './calendar.delegates.js';
import { CalendarsController } from './calendars.controller.js';
import { CalendarsService } from './calendars.service.js';

/** Import it to inject `CalendarsService`. It is present with any product. */
@Module({
  controllers: [CalendarsController],
  providers: [CalendarsService, CalendarListsService, CalendarDelegate],
  exports: [CalendarsService],
})
export class BusinessDaysModule {}
