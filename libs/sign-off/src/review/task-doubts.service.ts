import { Injectable } from '@nestjs/common';
import {
  AdjustmentLedgerService,
  type Drift,
  FreezesService,
  LedgerUpkeepService,
  type StaleAdjustments,
} from 'countersign/adjustments/internal';
import { Problem } from 'countersign/platform/internal';
import { FigureErrorsService } from './figure-errors.service.js';
import { TaskApproversService } from './task-approvers.service.js';
import { freezeWarnings, recurrenceWarning, rollOverWarnings, waiverWarnings } from './task-warnings.js';
import type { SignOffTask } from '../task-core/task.dto.js';

export interface Doubts extends StaleAdjustments {
  /** Null if the task holds no facts, or if they could not be compared. */
  readonly drift: Drift | null;
  readonly warnings: readonly string[];
}

const NOT_STALE: StaleAdjustments = { staleRecurrences: [], staleRollOvers: [] };

/** Gathers every reason to doubt a task's figures, as of this moment. */
@Injectable()
export class TaskDoubtsService {
  constructor(
    private readonly freezes: FreezesService,
    private readonly adjustments: AdjustmentLedgerService,
    private readonly upkeep: LedgerUpkeepService,
    private readonly figures: FigureErrorsService,
    private readonly approvers: TaskApproversService,
  ) {}

  /** A task stays readable when its server is down, or its cube has left the configuration. It then says so. */
  async of(task: SignOffTask): Promise<Doubts> {
    const { id } = task;
    const summary = task.cancelled ? undefined : (await this.freezes.summaries([id])).get(id);
    if (!summary) return { drift: null, ...NOT_STALE, warnings: [] };
    const unchecked: string[] = [];
    const orElse = <Result>(check: Promise<Result>, fallback: Result): Promise<Result> =>
      check.catch((error: unknown) => {
        if (!(error instanceof Problem)) throw error;
        unchecked.push(`Its figures could not be checked. ${error.message}`);
        return fallback;
      });
    const drift = (await orElse(this.freezes.drift([id]), undefined))?.get(id) ?? null;
    const stale = await orElse(this.upkeep.stale(id), NOT_STALE);
    const inForce = (await this.adjustments.all(id)).filter(({ status }) => status !== 'DELETED');
    const doubted = inForce.filter(({ warnings }) => warnings.length > 0).length;
    const warnings = [
      ...(await orElse(this.figures.of(task), [])),
      ...waiverWarnings(task.waivers),
      ...freezeWarnings(summary),
      recurrenceWarning(stale),
      ...rollOverWarnings(stale),
      doubted > 0 ? `There are warnings on ${doubted} of its adjustments.` : undefined,
      await this.approvers.whyStranded(task),
      ...unchecked,
    ];
    return { drift, ...stale, warnings: [...new Set(warnings)].filter((warning) => warning !== undefined) };
  }
}
