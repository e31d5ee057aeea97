import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AsOfDateService, type Roll } from 'countersign/calendar/internal';
import { type LoadEvent, LoadListeners } from 'countersign/cube/internal';
import { type ChangedPeriod, InForceListener } from '../../definitions/inventory/in-force-listener.js';
import { EvaluatedDatesRepository } from '../judging/evaluated-dates.repository.js';
import { InputChangesRepository } from '../results/input-changes.repository.js';
import { EvaluationRequestsService } from './evaluation-requests.service.js';

/** Counts each change to what evaluations read, which makes their results stale, and queues the next evaluation. */
@Injectable()
@InForceListener()
export class InputChangesListener implements InForceListener, OnModuleInit {
  constructor(
    private readonly changes: InputChangesRepository,
    private readonly requests: EvaluationRequestsService,
    private readonly asOfDate: AsOfDateService,
    private readonly loads: LoadListeners,
    private readonly evaluated: EvaluatedDatesRepository,
  ) {}

  /** It registers after the decorators have, so the calendar has rolled the date before a load is heard of here. */
  onModuleInit(): void {
    this.asOfDate.onRoll((roll) => this.afterRoll(roll));
    this.loads.register('limit-evaluation', (load) => this.afterLoad(load));
  }

  /** Makes the results of those days stale, and queues the evaluation of the as-of date and of those that are restated. */
  async changed(periods: readonly ChangedPeriod[]): Promise<void> {
    if (periods.length === 0) return;
    const distinct = new Map(
      periods.map((period) => [
        `${period.startDate}${period.endDate}${period.restates}${period.structureId}`,
        period,
      ]),
    );
    await this.changes.countLimits([...distinct.values()]);
    const date = await this.asOfDate.currentOr();
    const restated = [...distinct.values()].filter(({ restates, startDate }) => restates && startDate < date);
    const past = restated.length > 0 ? await this.evaluated.within(restated) : [];
    await this.requests.queue(
      past.filter(({ asOfDate }) => asOfDate < date).map((dated) => ({ trigger: 'LIMIT_CHANGE', ...dated })),
    );
    const current = periods.filter(
      ({ startDate, endDate }) => startDate <= date && date <= (endDate ?? date),
    );
    const structureIds = [...new Set(current.map(({ structureId }) => structureId))].sort();
    if (structureIds.length > 0) await this.requests.queue([{ trigger: 'LIMIT_CHANGE', structureIds }]);
  }

  /** The day that closes is evaluated first: once a later one has been, it can no longer move an incident. */
  private async afterRoll({ from, to }: Roll): Promise<void> {
    const dates = from !== undefined && from < to ? [from, to] : [to];
    await this.requests.queue(dates.map((asOfDate) => ({ trigger: 'ROLL', asOfDate })));
  }

  private async afterLoad({ store, cubes, dates }: LoadEvent): Promise<void> {
    if (cubes.length === 0) return;
    const on = { server: store.server, cubes: cubes.map(({ name }) => name) };
    const changed = store.asOfField === undefined ? [undefined] : dates.toSorted();
    const counted = store.asOfField === undefined ? [await this.asOfDate.currentOr()] : dates;
    await this.changes.countFacts(on, counted, 'live');
    await this.requests.queue(changed.map((asOfDate) => ({ trigger: 'LOAD', asOfDate, on })));
  }
}
