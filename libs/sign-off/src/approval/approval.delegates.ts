import { Injectable } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import { ConflictProblem } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { type Cause, type DelegateCall, WorkflowDelegate } from 'countersign/workflow/internal';
import { titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { TaskApprovalService } from './task-approval.service.js';

/** Approves under four eyes. */
@Injectable()
@WorkflowDelegate('approveSignOffTask')
export class ApproveTaskDelegate implements WorkflowDelegate {
  readonly fourEyes = 'approves';

  constructor(
    private readonly tasks: TasksRepository,
    private readonly approval: TaskApprovalService,
  ) {}

  async run(calls: readonly DelegateCall[], { caller }: Cause): Promise<void> {
    await this.approval.approve(await this.tasks.inLockOrder(calls), caller);
  }
}

/** No person approves here, so no person's figures may pass. */
@Injectable()
@WorkflowDelegate('approveUnadjustedSignOffTask')
export class ApproveUnadjustedTaskDelegate implements WorkflowDelegate {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly approval: TaskApprovalService,
    private readonly freezes: FreezesService,
  ) {}

  async run(calls: readonly DelegateCall[]): Promise<void> {
    const tasks = await this.tasks.inLockOrder(calls);
    const summaries = await this.freezes.summaries(tasks.map(({ id }) => id));
    const adjusted = tasks.find(({ id }) => (summaries.get(id)?.adjustments ?? 0) > 0);
    if (adjusted)
      throw new ConflictProblem(`${titleOf(adjusted)} has adjustments, so a person must approve it.`);
    await this.approval.approve(tasks, SYSTEM_CALLER);
  }
}

/** Takes tasks out of the approved view. */
@Injectable()
@WorkflowDelegate('reopenSignOffTask')
export class ReopenTaskDelegate implements WorkflowDelegate {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly approval: TaskApprovalService,
  ) {}

  async run(calls: readonly DelegateCall[]): Promise<void> {
    await this.approval.setApproved(await this.tasks.inLockOrder(calls), false);
  }
}
