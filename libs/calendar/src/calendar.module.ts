import { Module } from '@nestjs/common';
import { NotificationsModule } from 'countersign/notifications/internal';
import { AsOfDateController } from './as-of-date/as-of-date.controller.js';
import { AsOfDateRepository } from './as-of-date/as-of-date.repository.js';
import { AsOfDateService } from './as-of-date/as-of-date.service.js';
import { CurrentDayModule } from './current-day/current-day.module.js';

@Module({
  imports: [CurrentDayModule, NotificationsModule],
  controllers: [AsOfDateController],
  providers: [AsOfDateService, AsOfDateRepository],
  exports: [AsOfDateService],
})
export class CalendarModule {}
