import { Injectable } from '@nestjs/common';
import {
  Adjustment,
  AdjustmentLedgerService,
  FieldTotal,
  FreezesService,
} from 'countersign/adjustments/internal';
import { ConflictProblem, Decimal } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { KpiSource } from '../kpis/kpi-source.js';
import { type SignOffTask, titleOf } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import type { TaskReview } from './review.dto.js';
import { TaskAnswersService } from './task-answers.service.js';

/** What an approver needs to see before deciding. */
@Injectable()
export class TaskReviewService {
  constructor(
    private readonly tasks: TaskAnswersService,
    private readonly records: TasksRepository,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly freezes: FreezesService,
    private readonly kpis: KpiSource,
  ) {}

  /** The version is read first, so an approval that sends it is refused if anything shown here came later. */
  async of(id: string, caller: Caller): Promise<TaskReview> {
    const task = await this.tasks.get(id, caller);
    if (!task.freeze)
      throw new ConflictProblem(`${titleOf(task)} is not started, so there is nothing to review.`);
    const adjustments = await this.inForce(id);
    const totals = task.freeze.totals.map((total) => ({ ...total, change: changeOf(total) }));
    if (adjustments.length === 0) return { task, adjustments, totals, limits: [] };
    const adjustmentIds = adjustments.map((adjustment) => adjustment.id);
    const unapprovedElsewhere = await this.unapprovedElsewhere(task);
    return {
      task,
      adjustments,
      totals,
      limits: await this.kpis.effects({ task, adjustmentIds, unapprovedElsewhere, caller }),
    };
  }

  private async inForce(taskId: string): Promise<Adjustment[]> {
    return (await this.adjustments.all(taskId)).filter(({ status }) => status !== 'DELETED');
  }

  private async unapprovedElsewhere({ id, server, store, asOfDate }: SignOffTask): Promise<string[]> {
    const started = await this.records.started({ server, store, asOfDate });
    const others = started.filter((other) => other.id !== id && !other.approved && !other.cancelled);
    const ids: string[][] = [];
    for (const [other, summary] of await this.freezes.summaries(others.map((task) => task.id))) {
      if (summary.adjustments > 0) ids.push((await this.inForce(other)).map((adjustment) => adjustment.id));
    }
    return ids.flat();
  }
}

/** A vector's total has `;` between its scenarios. */
function changeOf({ frozen, adjusted }: FieldTotal): string {
  const before = frozen.split(';');
  return adjusted
    .split(';')
    .map((after, at) => new Decimal(after || 0).minus(before[at] || 0).toFixed())
    .join(';');
}
