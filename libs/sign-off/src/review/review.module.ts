import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import { PeriodsModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { FigureErrorsService } from './figure-errors.service.js';
import { TaskAnswersService } from './task-answers.service.js';
import { TaskApproversService } from './task-approvers.service.js';
import { TaskDoubtsService } from './task-doubts.service.js';
import { TaskProspectsService } from './task-prospects.service.js';
import { TaskReviewService } from './task-review.service.js';

/** What a reader or an approver is told about a task. */
@Module({
  imports: [SecurityModule, WorkflowModule, CubeModule, PeriodsModule, AdjustmentsModule, TaskCoreModule],
  providers: [
    TaskAnswersService,
    TaskReviewService,
    TaskDoubtsService,
    TaskApproversService,
    FigureErrorsService,
    TaskProspectsService,
  ],
  exports: [TaskAnswersService, TaskReviewService, TaskDoubtsService, FigureErrorsService],
})
export class ReviewModule {}
