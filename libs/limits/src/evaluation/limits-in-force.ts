import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { EvaluationRequests } from './evaluation-requests.js';
import { type ChangedPeriod, InputChanges } from './input-changes.js';

/** Hears, in the transaction that makes it, of each change to what is in force. */
@Injectable()
export class LimitsInForce {
  constructor(
    private readonly changes: InputChanges,
    private readonly requests: EvaluationRequests,
    private readonly asOfDate: AsOfDateService,
  ) {}

  /** Makes the results of those days stale, and queues an evaluation if the as-of date is among them. */
  async changed(periods: readonly ChangedPeriod[]): Promise<void> {
    if (periods.length === 0) return;
    const distinct = new Map(
      periods.map((period) => [`${period.startDate}${period.endDate}${period.structureId}`, period]),
    );
    await this.changes.countLimits([...distinct.values()]);
    const date = await this.asOfDate.currentOr();
    const current = periods.filter(
      ({ startDate, endDate }) => startDate <= date && date <= (endDate ?? date),
    );
    const structureIds = [...new Set(current.map(({ structureId }) => structureId))].sort();
    if (structureIds.length > 0) await this.requests.queue([{ trigger: 'LIMIT_CHANGE', structureIds }]);
  }
}
