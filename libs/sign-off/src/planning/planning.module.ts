import { Module } from '@nestjs/common';
import { BusinessDaysModule, CurrentDayModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { DefinitionsModule } from '../definitions/definitions.module.js';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { CalendarChangesJob } from './calendar-changes.job.js';
import {
  ArchiveDefinitionDelegate,
  DeleteDefinitionDelegate,
  PublishDefinitionDelegate,
} from './definition.delegates.js';
import { NewDaysListener } from './new-days.listener.js';
import { PlanDaysService } from './plan-days.service.js';
import { TaskPlannerService } from './task-planner.service.js';
import { TaskWriterService } from './task-writer.service.js';

/** Gives published definitions their tasks. */
@Module({
  imports: [
    WorkflowModule,
    CubeModule,
    BusinessDaysModule,
    CurrentDayModule,
    DefinitionsModule,
    TaskCoreModule,
  ],
  providers: [
    TaskPlannerService,
    PlanDaysService,
    TaskWriterService,
    NewDaysListener,
    CalendarChangesJob,
    PublishDefinitionDelegate,
    ArchiveDefinitionDelegate,
    DeleteDefinitionDelegate,
  ],
  exports: [TaskPlannerService],
})
export class PlanningModule {}
