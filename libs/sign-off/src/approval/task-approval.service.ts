import { Injectable } from '@nestjs/common';
import { ConflictProblem, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { ApprovalsService } from '../evidence/approvals.service.js';
import { type SignOffTask, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { ApprovalListeners } from './approval-listeners.js';

/** Puts tasks into the approved view, and takes them out. Its guards hold whatever a customer's process does. */
@Injectable()
export class TaskApprovalService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TasksRepository,
    private readonly approvals: ApprovalsService,
    private readonly listeners: ApprovalListeners,
  ) {}

  async approve(tasks: readonly SignOffTask[], approver: Caller): Promise<void> {
    const unready = tasks.find(({ freezes, approved }) => freezes === 0 || approved);
    if (unready)
      throw new ConflictProblem(
        `${titleOf(unready)} is ${unready.approved ? 'approved already' : 'not frozen yet'}.`,
      );
    await this.approvals.add(tasks, approver);
    await this.setApproved(tasks, true);
  }

  async setApproved(tasks: readonly SignOffTask[], approved: boolean): Promise<void> {
    const ids = tasks.map(({ id }) => id);
    await this.tasks.update(ids, { approved });
    // By then the process has come to rest, and the approved view has changed.
    this.unit.beforeCommit(async () => {
      const changed = await this.tasks.byIds(ids);
      for (const listener of this.listeners.values())
        await listener(changed, approved ? 'approved' : 'reopened');
    });
  }
}
