import { Injectable } from '@nestjs/common';
import { LedgerUpkeepService } from 'countersign/adjustments/internal';
import { AuditTrail, changesBetween, ConflictProblem, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { WorkflowCommands } from 'countersign/workflow/internal';
import { DefinitionRecords } from '../definitions/definition-records.js';
import { DriftWatch } from '../drift/drift-watch.js';
import { demandManageable } from './may-manage.js';
import { TaskPlanner } from './task-planner.js';
import { TaskRecords } from './task-records.js';
import { TASK, type TaskCancellation, titleOf } from './task.js';

/** Ends a started task in any process, and frees its facts. */
@Injectable()
export class TaskCancellations {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly tasks: TaskRecords,
    private readonly definitions: DefinitionRecords,
    private readonly planner: TaskPlanner,
    private readonly upkeep: LedgerUpkeepService,
    private readonly workflows: WorkflowCommands,
    private readonly drift: DriftWatch,
    private readonly audit: AuditTrail,
  ) {}

  /** A definition that is still published gets a new task for the date, so that cancelling never excuses a sign-off. */
  cancel(id: string, { comment, version }: TaskCancellation, caller: Caller): Promise<void> {
    return this.unit.run(async () => {
      await this.definitions.lock();
      await this.tasks.lock([id]);
      const task = await this.tasks.get(id, caller);
      demandManageable(task, caller);
      if (task.approved)
        throw new ConflictProblem(`${titleOf(task)} is approved. Reopen it before cancelling it.`);
      await this.tasks.cancel(id);
      await this.workflows.cancel(TASK, [{ id, version }], { caller, comment });
      await this.upkeep.cancel(id, caller);
      const changes = changesBetween({ status: task.status }, { status: 'CANCELLED' });
      this.audit.record({
        objectType: TASK,
        objectId: id,
        action: 'CANCELLED',
        user: caller.name,
        changes,
        comment,
      });
      await this.planner.planDate(task.definitionId, task.asOfDate, caller);
      // The tasks that had to leave these facts out now lack them.
      await this.drift.compareSoon([task]);
    });
  }
}
