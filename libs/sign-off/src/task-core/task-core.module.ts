import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { AccessModule } from '../access/access.module.js';
import { MissingDayService } from './missing-day.service.js';
import { TaskEventsService } from './task-events.service.js';
import { TaskMailService } from './task-mail.service.js';
import { TasksRepository } from './tasks.repository.js';

/** What every other subject needs of tasks: their rows, their mail and their live events. */
@Module({
  imports: [NotificationsModule, WorkflowModule, CubeModule, AccessModule],
  providers: [TasksRepository, MissingDayService, TaskEventsService, TaskMailService],
  exports: [TasksRepository, MissingDayService, TaskEventsService, TaskMailService],
})
export class TaskCoreModule {}
