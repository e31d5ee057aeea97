import { Injectable, type OnModuleInit } from '@nestjs/common';
import { ClosedDatesService, UnsignedTasks } from 'countersign/calendar/internal';
import { ApprovalListener } from '../approval/approval-listeners.js';
import { type SignOffTask, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

/** Tells a period close what is not signed, and keeps what is signed as it is. */
@Injectable()
export class ClosedTasksListener implements OnModuleInit {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly unsigned: UnsignedTasks,
    private readonly closedDates: ClosedDatesService,
  ) {}

  onModuleInit(): void {
    this.unsigned.readFrom((through, caller, most) => this.tasks.unsigned(through, caller, most));
  }

  @ApprovalListener('period-close')
  async refuseReopening(tasks: readonly SignOffTask[], change: 'approved' | 'reopened'): Promise<void> {
    if (change !== 'reopened') return;
    await this.closedDates.demandOpen(
      tasks.map(({ asOfDate }) => asOfDate),
      (date) =>
        `${titleOf(tasks.find(({ asOfDate }) => asOfDate === date) as SignOffTask)} cannot be reopened`,
    );
  }
}
