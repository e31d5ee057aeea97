import { Module } from '@nestjs/common';
import { NotificationsModule } from 'countersign/notifications/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { CurrentDayModule } from '../current-day/current-day.module.js';
import { ClosedDatesService } from './closed-dates.service.js';
import { PeriodCloseAnswersService } from './period-close-answers.service.js';
import {
  ClosePeriodDelegate,
  KeepPeriodClosedDelegate,
  OpenPeriodDelegate,
} from './period-close.delegates.js';
import { PeriodCloseSubject } from './period-close.subject.js';
import { PeriodClosesController, PeriodCloseWorkflowController } from './period-closes.controller.js';
import { PeriodClosesRepository } from './period-closes.repository.js';
import { PeriodClosesService } from './period-closes.service.js';
import { UnsignedTasks } from './unsigned-tasks.js';

/** Closes periods under four eyes, and keeps writes away from their dates. */
@Module({
  imports: [SecurityModule, NotificationsModule, WorkflowModule, CurrentDayModule],
  controllers: [PeriodClosesController, PeriodCloseWorkflowController],
  providers: [
    PeriodClosesRepository,
    PeriodClosesService,
    PeriodCloseAnswersService,
    PeriodCloseSubject,
    ClosePeriodDelegate,
    OpenPeriodDelegate,
    KeepPeriodClosedDelegate,
    ClosedDatesService,
    UnsignedTasks,
  ],
  exports: [ClosedDatesService, UnsignedTasks],
})
export class PeriodsModule {}
