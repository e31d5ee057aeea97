import { Injectable } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import {
  Adjustment,
  AdjustmentLedgerService,
  FieldTotal,
  FreezesService,
} from 'countersign/adjustments/internal';
import { ConflictProblem, Decimal } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { KpiSource, LimitEffect } from '../kpis/kpi-source.js';
import { SignOffTasks } from '../tasks/sign-off-tasks.js';
import { TaskRecords } from '../tasks/task-records.js';
import { type SignOffTask, TaskDetail, titleOf } from '../tasks/task.js';

export class TotalEffect extends FieldTotal {
  @ApiProperty({ description: 'Adjusted less frozen.' })
  readonly change!: string;
}

export class TaskReview {
  @ApiProperty({ type: TaskDetail, description: 'Send its `version` with the approval.' })
  readonly task!: TaskDetail;

  @ApiProperty({ type: [Adjustment], description: 'Those in force, in order.' })
  readonly adjustments!: readonly Adjustment[];

  @ApiProperty({ type: [TotalEffect] })
  readonly totals!: readonly TotalEffect[];

  @ApiProperty({ type: [LimitEffect], description: 'The places whose status the adjustments change.' })
  readonly limits!: readonly LimitEffect[];
}

/** What an approver needs to see before deciding. */
@Injectable()
export class TaskReviews {
  constructor(
    private readonly tasks: SignOffTasks,
    private readonly records: TaskRecords,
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
    const others = await this.records.where(
      'server = $1 AND store = $2 AND as_of_date = $3 AND id <> $4 AND freezes > 0 AND NOT approved AND NOT cancelled',
      [server, store, asOfDate, id],
    );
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
