import { Module } from '@nestjs/common';
import { NotificationsModule } from 'countersign/notifications/internal';
import { AccessModule } from '../access/access.module.js';
import { TaskEventsService } from './task-events.service.js';
import { TaskMailService } from './task-mail.service.js';
import { TasksRepository } from './tasks.repository.js';

/** What every other subject needs of tasks: their rows, their mail and their live events. */
@Module({
  imports: [NotificationsModule, AccessModule],
  providers: [TasksRepository, TaskEventsService, TaskMailService],
  exports: [TasksRepository, TaskEventsService, TaskMailService],
})
export class TaskCoreModule {}
