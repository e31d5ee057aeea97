import { Module } from '@nestjs/common';
import { PeriodsModule } from 'countersign/calendar/internal';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { ClosedTasksListener } from './closed-tasks.listener.js';

@Module({ imports: [PeriodsModule, TaskCoreModule], providers: [ClosedTasksListener] })
export class ClosedTasksModule {}
