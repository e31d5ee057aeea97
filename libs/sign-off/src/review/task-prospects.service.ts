import { Injectable } from '@nestjs/common';
import { ClosedDatesService } from 'countersign/calendar/internal';
import { Problem } from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { mayManage } from '../task-core/may-manage.js';
import { TaskDeliveriesService } from '../task-core/task-deliveries.service.js';
import type { SignOffTask, TaskDetail } from '../task-core/task.dto.js';

/** What can become of a task now, so that a screen can say so before a button is pressed. */
@Injectable()
export class TaskProspectsService {
  constructor(
    private readonly deliveries: TaskDeliveriesService,
    private readonly closedDates: ClosedDatesService,
    private readonly access: AccessService,
  ) {}

  async of(
    task: SignOffTask,
    caller: Caller,
  ): Promise<Pick<TaskDetail, 'manageable' | 'cannotStart' | 'periodClosed'>> {
    return {
      manageable: task.freezes > 0 && !task.cancelled && mayManage(caller, this.access),
      cannotStart: task.approved || task.cancelled ? null : await this.whyCannotStart(task),
      periodClosed: task.asOfDate <= ((await this.closedDates.closedThrough()) ?? ''),
    };
  }

  private async whyCannotStart(task: SignOffTask): Promise<string | null> {
    try {
      return (await this.deliveries.readinessOf(task)).cannotStart;
    } catch (error) {
      // The model has lost its cube, or a level of its scope.
      if (error instanceof Problem) return error.message;
      throw error;
    }
  }
}
