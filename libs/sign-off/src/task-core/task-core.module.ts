import { Module } from '@nestjs/common';
import { DeliveriesModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { AccessModule } from '../access/access.module.js';
import { TaskDeliveriesService } from './task-deliveries.service.js';
import { TaskEventsService } from './task-events.service.js';
import { TaskMailService } from './task-mail.service.js';
import { TasksRepository } from './tasks.repository.js';

/** What every other subject needs of tasks: their rows, their mail and their live events. */
@Module({
  imports: [DeliveriesModule, NotificationsModule, WorkflowModule, CubeModule, AccessModule],
  providers: [TasksRepository, TaskDeliveriesService, TaskEventsService, TaskMailService],
  exports: [TasksRepository, TaskDeliveriesService, TaskEventsService, TaskMailService],
})
export class TaskCoreModule {}
