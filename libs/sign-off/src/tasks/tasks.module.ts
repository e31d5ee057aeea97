import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule, workflowRoutes } from 'countersign/workflow/internal';
import { AdjustingModule } from '../adjusting/adjusting.module.js';
import { DefinitionsModule } from '../definitions/definitions.module.js';
import { DriftModule } from '../drift/drift.module.js';
import { PlanningModule } from '../planning/planning.module.js';
import { ReviewModule } from '../review/review.module.js';
import { TASK } from '../subjects.js';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { TaskAnswer } from '../task-core/task.dto.js';
import { SignOffDaysController } from './days.controller.js';
import { LateTasksJob } from './late-tasks.job.js';
import { SignOffTasksService } from './sign-off-tasks.service.js';
import { TaskCancellationService } from './task-cancellation.service.js';
import { TaskReassignmentService } from './task-reassignment.service.js';
import { TaskUpkeepController } from './task-upkeep.controller.js';
import { SignOffTasksController } from './tasks.controller.js';

/** The routes and the service of tasks, their deadlines, and what a manager may do to one. */
@Module({
  imports: [
    SecurityModule,
    WorkflowModule,
    AdjustmentsModule,
    DefinitionsModule,
    TaskCoreModule,
    PlanningModule,
    DriftModule,
    ReviewModule,
    AdjustingModule,
  ],
  controllers: [
    SignOffTasksController,
    workflowRoutes({ path: 'api/v1/sign-off/tasks', subjectType: TASK, answer: TaskAnswer, tag: 'Sign-off' }),
    TaskUpkeepController,
    SignOffDaysController,
  ],
  providers: [SignOffTasksService, TaskReassignmentService, TaskCancellationService, LateTasksJob],
  exports: [SignOffTasksService],
})
export class TasksModule {}
