import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { DefinitionsModule } from '../definitions/definitions.module.js';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import {
  ArchiveDefinitionDelegate,
  DeleteDefinitionDelegate,
  PublishDefinitionDelegate,
} from './definition.delegates.js';
import { TaskPlannerService } from './task-planner.service.js';

/** Gives published definitions their tasks. */
@Module({
  imports: [WorkflowModule, CubeModule, DefinitionsModule, TaskCoreModule],
  providers: [
    TaskPlannerService,
    PublishDefinitionDelegate,
    ArchiveDefinitionDelegate,
    DeleteDefinitionDelegate,
  ],
  exports: [TaskPlannerService],
})
export class PlanningModule {}
