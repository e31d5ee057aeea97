import { Injectable } from '@nestjs/common';
import {
  type Adjustment,
  type AdjustmentChange,
  type AdjustmentRequest,
  AdjustmentLedgerService,
  LedgerUpkeepService,
} from 'countersign/adjustments/internal';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  NotAllowedProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, demand } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { TaskRecords } from '../tasks/task-records.js';
import { TASK, titleOf } from '../tasks/task.js';

/** Changes a task's adjustments. Each change locks the task and raises its version. */
@Injectable()
export class TaskAdjustments {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TaskRecords,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly upkeep: LedgerUpkeepService,
    private readonly workflows: Workflows,
    private readonly audit: AuditTrail,
  ) {}

  /** All or nothing, in order. */
  create(taskId: string, requests: readonly AdjustmentRequest[], caller: Caller): Promise<Adjustment[]> {
    return this.adjust(taskId, 'ADJUSTED', caller, () => this.adjustments.create(taskId, requests, caller));
  }

  async update(taskId: string, id: string, change: AdjustmentChange, caller: Caller): Promise<Adjustment> {
    const work = async (): Promise<[Adjustment]> => [
      await this.adjustments.update(taskId, id, change, caller),
    ];
    return (await this.adjust(taskId, 'ADJUSTMENT_CHANGED', caller, work))[0];
  }

  async delete(taskId: string, id: string, caller: Caller, version?: number): Promise<Adjustment> {
    const work = async (): Promise<[Adjustment]> => [
      await this.adjustments.delete(taskId, id, caller, version),
    ];
    return (await this.adjust(taskId, 'ADJUSTMENT_DELETED', caller, work))[0];
  }

  /** Gives the task the recurring adjustments that are due now, and its roll-overs the figures that are approved now. */
  refresh(taskId: string, caller: Caller, version?: number): Promise<void> {
    return this.unit.run(async () => {
      await this.tasks.lock([taskId]);
      await this.demandAdjustable(taskId, caller);
      const { staleRecurrences, staleRollOvers } = await this.upkeep.stale(taskId);
      await this.upkeep.refresh(taskId, caller);
      const details = { recurrences: staleRecurrences.length, rollOvers: staleRollOvers.length };
      const action = 'REFRESHED';
      await this.workflows.note(TASK, [{ id: taskId, version, details }], { caller, action });
      const changes = changesBetween(undefined, details);
      this.audit.record({ objectType: TASK, objectId: taskId, action, user: caller.name, changes });
    });
  }

  /** Refuses unless this caller may adjust the task as it stands. */
  async demandAdjustable(taskId: string, caller: Caller): Promise<void> {
    demand(caller, 'work');
    const task = await this.tasks.get(taskId, caller);
    const standing = (await this.workflows.find(TASK, [taskId])).get(taskId);
    // A process can mark any step editable, but signed figures never move.
    if (!standing?.editable || task.freezes === 0 || task.approved) {
      throw new ConflictProblem(`${titleOf(task)} is ${task.status}, and cannot be adjusted in that status.`);
    }
    if ((await this.workflows.status(TASK, taskId, caller)).editable) return;
    throw new NotAllowedProblem(`Only the reviewers and approvers of ${titleOf(task)} may adjust it.`);
  }

  private adjust<Touched extends Adjustment[]>(
    taskId: string,
    action: string,
    caller: Caller,
    work: () => Promise<Touched>,
  ): Promise<Touched> {
    return this.unit.run(async () => {
      await this.tasks.lock([taskId]);
      await this.demandAdjustable(taskId, caller);
      const touched = await work();
      const details = { adjustments: touched.map(({ id }) => id) };
      if (touched.length > 0) await this.workflows.note(TASK, [{ id: taskId, details }], { caller, action });
      return touched;
    });
  }
}
