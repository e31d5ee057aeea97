import { Injectable } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';

/** A started task. A cube query with `task: id` reads its facts alone. */
export interface KpiTask {
  readonly id: string;
  readonly server: string;
  readonly cube: string;
  readonly store: string;
  readonly asOfDate: BusinessDate;
  readonly scope: string;
}

export class KpiVerdict {
  @ApiProperty() readonly name!: string;
  @ApiProperty() readonly green!: boolean;

  @ApiProperty({ description: 'Everyone who sees the task sees this, so it gives no figures.' })
  readonly reason!: string;
}

export class LimitStanding {
  @ApiProperty({ type: String, nullable: true }) readonly value!: string | null;
  @ApiProperty() readonly status!: string;
}

/** A place whose status a task's adjustments would change. */
export class LimitEffect {
  @ApiProperty() readonly structureId!: string;
  @ApiProperty() readonly structureName!: string;
  @ApiProperty() readonly limitId!: string;
  @ApiProperty() readonly location!: string;
  @ApiProperty({ type: String, nullable: true }) readonly limitValue!: string | null;
  @ApiProperty({ type: LimitStanding }) readonly before!: LimitStanding;
  @ApiProperty({ type: LimitStanding }) readonly after!: LimitStanding;
}

export interface EffectQuestion {
  readonly task: KpiTask;
  /** The task's adjustments, as members of the level `Source`. */
  readonly adjustmentIds: readonly string[];
  /** Those of other tasks that are not approved, which must count neither before nor after. */
  readonly unapprovedElsewhere: readonly string[];
  /** Tell them nothing that they may not see. */
  readonly caller: Caller;
}

/**
 * Judges a task's figures. When limits are composed too, they answer it.
 *
 * @example
 * class ReconciledKpis extends DefaultKpiSource {
 *   override async judge(task: KpiTask, name: string): Promise<KpiVerdict> {
 *     const breaks = await reconciliation.breaks(name, task.scope, task.asOfDate);
 *     return { name, green: breaks === 0, reason: `${breaks} breaks.` };
 *   }
 * }
 */
export abstract class KpiSource {
  /** Runs in the transaction that froze the task. If it throws, the KPI is not green. */
  abstract judge(task: KpiTask, name: string): Promise<KpiVerdict>;

  abstract effects(question: EffectQuestion): Promise<readonly LimitEffect[]>;
}

/** Knows no KPI, so every task goes to a person. */
@Injectable()
export class DefaultKpiSource extends KpiSource {
  judge(_task: KpiTask, name: string): Promise<KpiVerdict> {
    return Promise.resolve({ name, green: false, reason: 'Nothing on this server judges KPIs.' });
  }

  effects(_question: EffectQuestion): Promise<readonly LimitEffect[]> {
    return Promise.resolve([]);
  }
}
