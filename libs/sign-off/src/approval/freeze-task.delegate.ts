import { Injectable } from '@nestjs/common';
import { FreezesService } from 'countersign/adjustments/internal';
import { AuditTrail, changesBetween, ConflictProblem, ControlsService } from 'countersign/platform/internal';
import {
  type Cause,
  type DelegateCall,
  type DelegateResult,
  WorkflowDelegate,
} from 'countersign/workflow/internal';
import { countsOf } from '../definitions/workflow-variables.js';
import { DriftScheduleService } from '../drift/drift-schedule.service.js';
import { freezeWarnings, waiverWarnings } from '../review/task-warnings.js';
import { TASK } from '../subjects.js';
import { TaskDeliveriesService } from '../task-core/task-deliveries.service.js';
import { titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';

/** Starts or restarts tasks, by freezing their facts. */
@Injectable()
@WorkflowDelegate('freezeSignOffTask')
export class FreezeTaskDelegate implements WorkflowDelegate {
  constructor(
    private readonly tasks: TasksRepository,
    private readonly freezes: FreezesService,
    private readonly drift: DriftScheduleService,
    private readonly audit: AuditTrail,
    private readonly controls: ControlsService,
    private readonly deliveries: TaskDeliveriesService,
  ) {}

  async run(calls: readonly DelegateCall[], { caller }: Cause): Promise<Map<string, DelegateResult>> {
    const keeping = new Set(
      calls.filter(({ variables }) => variables.keepAdjustments === true).map(({ id }) => id),
    );
    const tasks = await this.tasks.inLockOrder(calls);
    const results = new Map<string, DelegateResult>();
    for (const task of tasks) {
      const { id, name, definitionId, server, cube, asOfDate, scope, status } = task;
      if (task.approved)
        throw new ConflictProblem(`${titleOf(task)} is approved. Reopen it before freezing it again.`);
      const waivers = await this.deliveries.demandComplete(task);
      if (waivers.length + task.waivers.length > 0) await this.tasks.update([id], { waivers });
      const target = { id, name, seriesId: definitionId, server, cube, asOfDate, scope };
      const summary = await this.freezes.freeze(target, { status, keepAdjustments: keeping.has(id) }, caller);
      const { facts, leftOut, adjustments, totals } = summary;
      const waived = waivers.length > 0 ? { waivers } : undefined;
      const changes = changesBetween(undefined, { facts, leftOut, adjustments, totals, ...waived });
      this.audit.record({
        objectType: TASK,
        objectId: id,
        action: 'FROZEN',
        user: caller.name,
        onBehalfOf: caller.onBehalfOf,
        changes,
      });
      for (const warning of [...waiverWarnings(waivers), ...freezeWarnings(summary)])
        this.controls.warn(`${titleOf(task)}: ${warning}`);
      // Each restart makes its own choice, and what was green of the old facts says nothing of the new.
      results.set(id, { variables: { keepAdjustments: false, kpisGreen: false, ...countsOf(summary) } });
    }
    await this.tasks.countFreeze([...results.keys()]);
    // A load that commits while this freeze is under way does not see the task as started.
    await this.drift.compareSoon(tasks);
    return results;
  }
}
