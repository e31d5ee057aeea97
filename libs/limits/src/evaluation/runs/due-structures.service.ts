import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueriesService } from 'countersign/cube/internal';
import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import { StructuresRepository } from '../../definitions/inventory/structures.repository.js';
import { EvaluationsRepository } from '../results/evaluations.repository.js';
import type { Occasion } from './evaluation-requests.service.js';
import { FindingsHook } from './findings-listener.js';
import { StructureProgressRepository } from './structure-progress.repository.js';

/** Works out which structures an evaluation covers, where nobody has named them. */
@Injectable()
export class DueStructuresService {
  constructor(
    private readonly structures: StructuresRepository,
    private readonly progress: StructureProgressRepository,
    private readonly evaluations: EvaluationsRepository,
    private readonly findings: FindingsHook,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
  ) {}

  /** The active ones, and those whose end has yet to be followed up. */
  async all(): Promise<string[]> {
    const active = await this.structures.active();
    return [...active.map(({ id }) => id), ...(await this.findings.listener.retiredStructures())];
  }

  async on(occasion: Occasion, date: BusinessDate, currentDate: BusinessDate): Promise<string[]> {
    const ids = (await this.due(occasion, date, currentDate)).map(({ id }) => id);
    return occasion.trigger === 'SCHEDULE'
      ? [...ids, ...(await this.findings.listener.retiredStructures())]
      : ids;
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
    // The lock comes first, so that a first evaluation which is under way, and has missed the load, counts as made.
    const progress = await this.progress.lock(ids);
    const evaluated = await this.evaluations.evaluatedOn(ids, date);
    return structures.filter(
      ({ id, pollingFrequency }) =>
        evaluated.has(id) ||
        (pollingFrequency === 'INTRADAY' ? date === currentDate : progress.get(id)?.owedDate === date),
    );
  }

  /** Results that the date already has are brought up to date, even if it has no facts. */
  private async dueAfterChange(structures: Structure[], date: BusinessDate): Promise<Structure[]> {
    const ids = structures.map(({ id }) => id);
    await this.progress.lock(ids);
    const evaluated = await this.evaluations.evaluatedOn(ids, date);
    const first = await this.dueAfterRoll(
      structures.filter(({ id }) => !evaluated.has(id)),
      date,
    );
    return [...structures.filter(({ id }) => evaluated.has(id)), ...first];
  }

  /** A date with no facts yet waits for its load, so that the day before can still be signed off and evaluated. */
  private async dueAfterRoll(structures: Structure[], date: BusinessDate): Promise<Structure[]> {
    await this.progress.lock(structures.map(({ id }) => id));
    const byStore = groupBy(structures, ({ server, cube }) => this.catalogue.findCube(server, cube)?.store);
    const due: Structure[] = [];
    for (const [store, sharing] of byStore) {
      const waits =
        store?.asOfField !== undefined &&
        !(await this.queries.dates(store.server, store.name)).includes(date);
      if (waits)
        await this.progress.owe(
          sharing.map(({ id }) => id),
          date,
        );
      else due.push(...sharing);
    }
    return due;
  }
}
