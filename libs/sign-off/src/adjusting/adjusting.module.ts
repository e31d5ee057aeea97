import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import { FilesModule } from 'countersign/files/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { TaskAdjustmentsController } from './task-adjustments.controller.js';
import { TaskAdjustments, TaskAdjustmentsService } from './task-adjustments.service.js';
import { TaskRefreshService } from './task-refresh.service.js';

// eslint-disable-next-line @typescript-eslint/no-deprecated -- Released programs inject it.
const services = [TaskAdjustmentsService, TaskAdjustments];

/** The adjustments of a started task. */
@Module({
  imports: [SecurityModule, FilesModule, WorkflowModule, AdjustmentsModule, TaskCoreModule],
  controllers: [TaskAdjustmentsController],
  providers: [...services, TaskRefreshService],
  exports: services,
})
export class AdjustingModule {}
