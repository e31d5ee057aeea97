import { Injectable, type OnModuleInit } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  Controls,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { type DelegateCall, type DelegateResult, WorkflowDelegates } from 'countersign/workflow/internal';
import { countsOf } from '../definitions/workflow-variables.js';
import { DriftWatch } from '../drift/drift-watch.js';
import { Approvals } from '../evidence/approvals.js';
import { ApprovalListeners } from './approval-listeners.js';
import { TaskRecords } from './task-records.js';
import { freezeWarnings } from './task-warnings.js';
import { type SignOffTask, TASK, titleOf } from './task.js';

/** The service tasks that freeze, approve and reopen. Their guards hold whatever a customer's process does. */
@Injectable()
export class TaskSteps implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly delegates: WorkflowDelegates,
    private readonly tasks: TaskRecords,
    private readonly freezes: FreezesService,
    private readonly approvals: Approvals,
    private readonly listeners: ApprovalListeners,
    private readonly drift: DriftWatch,
    private readonly audit: AuditTrail,
    private readonly controls: Controls,
  ) {}

  onModuleInit(): void {
    this.delegates.register('freezeSignOffTask', { run: (calls, { caller }) => this.freeze(calls, caller) });
    this.delegates.register('approveSignOffTask', {
      fourEyes: 'approves',
      run: async (calls, { caller }) => this.approve(await this.tasksOf(calls), caller),
    });
    this.delegates.register('approveUnadjustedSignOffTask', {
      run: async (calls) => this.approveUnadjusted(await this.tasksOf(calls)),
    });
    this.delegates.register('reopenSignOffTask', {
      run: async (calls) => this.setApproved(await this.tasksOf(calls), false),
    });
  }

  private async freeze(calls: readonly DelegateCall[], caller: Caller): Promise<Map<string, DelegateResult>> {
    const keeping = new Set(
      calls.filter(({ variables }) => variables.keepAdjustments === true).map(({ id }) => id),
    );
    const tasks = await this.tasksOf(calls);
    const results = new Map<string, DelegateResult>();
    for (const task of tasks) {
      const { id, name, definitionId, server, cube, asOfDate, scope, status } = task;
      if (task.approved)
        throw new ConflictProblem(`${titleOf(task)} is approved. Reopen it before freezing it again.`);
      const target = { id, name, seriesId: definitionId, server, cube, asOfDate, scope };
      const summary = await this.freezes.freeze(target, { status, keepAdjustments: keeping.has(id) }, caller);
      const { facts, leftOut, adjustments, totals } = summary;
      const changes = changesBetween(undefined, { facts, leftOut, adjustments, totals });
      this.audit.record({ objectType: TASK, objectId: id, action: 'FROZEN', user: caller.name, changes });
      for (const warning of freezeWarnings(summary)) this.controls.warn(`${titleOf(task)}: ${warning}`);
      // Each restart makes its own choice, and what was green of the old facts says nothing of the new.
      results.set(id, { variables: { keepAdjustments: false, kpisGreen: false, ...countsOf(summary) } });
    }
    await this.unit.query(
      `UPDATE sign_off_task SET freezes = freezes + 1, drift_fingerprint = NULL, kpi_verdicts = '[]' WHERE id = ANY($1)`,
      [[...results.keys()]],
    );
    // A load that commits while this freeze is under way does not see the task as started.
    await this.drift.compareSoon(tasks);
    return results;
  }

  /** No person approves here, so no person's figures may pass. */
  private async approveUnadjusted(tasks: readonly SignOffTask[]): Promise<void> {
    const summaries = await this.freezes.summaries(tasks.map(({ id }) => id));
    const adjusted = tasks.find(({ id }) => (summaries.get(id)?.adjustments ?? 0) > 0);
    if (adjusted)
      throw new ConflictProblem(`${titleOf(adjusted)} has adjustments, so a person must approve it.`);
    await this.approve(tasks, SYSTEM_CALLER);
  }

  private async approve(tasks: readonly SignOffTask[], approver: Caller): Promise<void> {
    const unready = tasks.find(({ freezes, approved }) => freezes === 0 || approved);
    if (unready)
      throw new ConflictProblem(
        `${titleOf(unready)} is ${unready.approved ? 'approved already' : 'not frozen yet'}.`,
      );
    await this.approvals.add(tasks, approver);
    await this.setApproved(tasks, true);
  }

  private async setApproved(tasks: readonly SignOffTask[], approved: boolean): Promise<void> {
    const ids = tasks.map(({ id }) => id);
    await this.unit.query('UPDATE sign_off_task SET approved = $2 WHERE id = ANY($1)', [ids, approved]);
    // By then the process has come to rest, and the approved view has changed.
    this.unit.beforeCommit(async () => {
      const changed = await this.tasks.byIds(ids);
      for (const listener of this.listeners.values())
        await listener(changed, approved ? 'approved' : 'reopened');
    });
  }

  /** By store and date, so that two bulk actions take the locks of their freezes in the same order. */
  private async tasksOf(calls: readonly DelegateCall[]): Promise<SignOffTask[]> {
    const keyOf = (task: SignOffTask): string =>
      JSON.stringify([task.server, task.store, task.asOfDate, task.name]);
    const tasks = await this.tasks.byIds(calls.map(({ id }) => id));
    return tasks.sort((one, other) => (keyOf(one) < keyOf(other) ? -1 : 1));
  }
}
