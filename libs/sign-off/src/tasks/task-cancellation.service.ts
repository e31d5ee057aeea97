import { Injectable } from '@nestjs/common';
import { LedgerUpkeepService } from 'countersign/adjustments/internal';
import { AuditTrail, changesBetween, ConflictProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { WorkflowsService } from 'countersign/workflow/internal';
import { DefinitionsRepository } from '../definitions/definitions.repository.js';
import { DriftScheduleService } from '../drift/drift-schedule.service.js';
import { TaskPlannerService } from '../planning/task-planner.service.js';
import { TASK } from '../subjects.js';
import { demandManageable } from '../task-core/may-manage.js';
import { type TaskCancellation, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

/** Ends a started task in any process, and frees its facts. Call it in a transaction. */
@Injectable()
export class TaskCancellationService {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly definitions: DefinitionsRepository,
    private readonly planner: TaskPlannerService,
    private readonly upkeep: LedgerUpkeepService,
    private readonly workflows: WorkflowsService,
    private readonly drift: DriftScheduleService,
    private readonly audit: AuditTrail,
  ) {}

  /** A definition that is still published gets a new task for the date, so that cancelling never excuses a sign-off. */
  async cancel(id: string, { comment, version }: TaskCancellation, caller: Caller): Promise<void> {
    await this.definitions.lock();
    await this.tasks.lock([id]);
    const task = await this.tasks.get(id, caller);
    demandManageable(task);
    if (task.approved)
      throw new ConflictProblem(`${titleOf(task)} is approved. Reopen it before cancelling it.`);
    await this.tasks.update([id], { cancelled: true, driftFingerprint: null, serverState: 'up' });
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
  }
}
