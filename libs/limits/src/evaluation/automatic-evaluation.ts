import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AsOfDateService, type Roll } from 'countersign/calendar/internal';
import { Catalogue, CubeQueries, type LoadEvent, LoadListeners } from 'countersign/cube/internal';
import {
  type BusinessDate,
  Clock,
  groupBy,
  type JobContext,
  Jobs,
  JobSchedules,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { IncidentStore } from '../incidents/incident-store.js';
import { ResultWriter } from '../results/result-writer.js';
import { StructureReader } from '../structures/structure-reader.js';
import type { Structure } from '../structures/structure.js';
import { EVALUATE_AUTOMATICALLY, EvaluationRequests, type Occasion } from './evaluation-requests.js';
import { EvaluationSettings } from './evaluation-settings.js';
import { Evaluator } from './evaluator.js';
import { InputChanges } from './input-changes.js';
import { StructureTurns } from './structure-turns.js';

const PAUSE_AFTER_OUTAGE_MS = 60_000;
const MOST_OUTAGES = 120;

/** Evaluates on the schedule, after loads, when the as-of date rolls, and when limits or approved figures change. */
@Injectable()
export class AutomaticEvaluation implements OnModuleInit {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly requests: EvaluationRequests,
    private readonly asOfDate: AsOfDateService,
    private readonly structures: StructureReader,
    private readonly turns: StructureTurns,
    private readonly results: ResultWriter,
    private readonly incidents: IncidentStore,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueries,
    private readonly loads: LoadListeners,
    private readonly jobs: Jobs,
    private readonly schedules: JobSchedules,
    private readonly clock: Clock,
    private readonly settings: EvaluationSettings,
    private readonly changes: InputChanges,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<Occasion | null>(EVALUATE_AUTOMATICALLY, {
      run: (occasion, job) => this.run(occasion ?? { trigger: 'SCHEDULE' }, job),
      transactional: true,
      concurrency: 1,
    });
    this.asOfDate.onRoll((roll) => this.afterRoll(roll));
    this.loads.register('limit-evaluation', (load) => this.afterLoad(load));
    const { automatic, schedule, timeZone } = this.settings;
    if (automatic) this.schedules.add(EVALUATE_AUTOMATICALLY, schedule, timeZone);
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

  private async run(occasion: Occasion, job: JobContext): Promise<{ evaluationId: string } | undefined> {
    const currentDate = await this.asOfDate.currentOr();
    const { trigger, asOfDate = currentDate, outages = 0 } = occasion;
    if (!this.settings.automatic || asOfDate > currentDate) return undefined;
    const structureIds = (await this.due(occasion, asOfDate, currentDate)).map(({ id }) => id);
    if (trigger === 'SCHEDULE') structureIds.push(...(await this.incidents.retiredStructuresToFlag()));
    if (structureIds.length === 0) return undefined;
    const { id, metOutage } = await this.evaluator.evaluate({
      asOfDate,
      structureIds,
      trigger,
      caller: SYSTEM_CALLER,
      job,
    });
    if (metOutage && trigger !== 'SCHEDULE' && outages < MOST_OUTAGES) {
      const later = new Date(this.clock.now().getTime() + PAUSE_AFTER_OUTAGE_MS);
      await this.requests.queue([{ ...occasion, outages: outages + 1 }], later);
    }
    return { evaluationId: id };
  }

  private async due(
    { trigger, on, structureIds }: Occasion,
    date: BusinessDate,
    currentDate: BusinessDate,
  ): Promise<Structure[]> {
    const concerned = (await this.structures.active()).filter(
      ({ server, cube }) => !on || (on.server === server && on.cubes.includes(cube)),
    );
    if (trigger === 'LOAD') return this.dueAfterLoad(concerned, date, currentDate);
    if (trigger === 'LIMIT_CHANGE') {
      const changed = new Set(structureIds);
      return this.dueAfterChange(
        concerned.filter(({ id }) => changed.has(id)),
        date,
      );
    }
    const frequency = trigger === 'SCHEDULE' ? 'INTRADAY' : 'EOD';
    const structures = concerned.filter(({ pollingFrequency }) => pollingFrequency === frequency);
    return trigger === 'ROLL' ? this.dueAfterRoll(structures, date) : structures;
  }

  private async dueAfterLoad(
    structures: Structure[],
    date: BusinessDate,
    currentDate: BusinessDate,
  ): Promise<Structure[]> {
    const ids = structures.map(({ id }) => id);
    // The turn comes first, so that a first evaluation which is under way, and has missed the load, counts as made.
    const turns = await this.turns.take(ids);
    const evaluated = await this.results.evaluatedOn(ids, date);
    return structures.filter(
      ({ id, pollingFrequency }) =>
        evaluated.has(id) ||
        (pollingFrequency === 'INTRADAY' ? date === currentDate : turns.get(id)?.owedDate === date),
    );
  }

  /** Results that the date already has are brought up to date, even if it has no facts. */
  private async dueAfterChange(structures: Structure[], date: BusinessDate): Promise<Structure[]> {
    const ids = structures.map(({ id }) => id);
    await this.turns.take(ids);
    const evaluated = await this.results.evaluatedOn(ids, date);
    const first = await this.dueAfterRoll(
      structures.filter(({ id }) => !evaluated.has(id)),
      date,
    );
    return [...structures.filter(({ id }) => evaluated.has(id)), ...first];
  }

  /** A date with no facts yet waits for its load, so that the day before can still be signed off and evaluated. */
  private async dueAfterRoll(structures: Structure[], date: BusinessDate): Promise<Structure[]> {
    await this.turns.take(structures.map(({ id }) => id));
    const byStore = groupBy(structures, ({ server, cube }) => this.catalogue.findCube(server, cube)?.store);
    const due: Structure[] = [];
    for (const [store, sharing] of byStore) {
      const waits =
        store?.asOfField !== undefined &&
        !(await this.queries.dates(store.server, store.name)).includes(date);
      if (waits)
        await this.turns.owe(
          sharing.map(({ id }) => id),
          date,
        );
      else due.push(...sharing);
    }
    return due;
  }
}
