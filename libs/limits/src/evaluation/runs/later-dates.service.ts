import { Injectable } from '@nestjs/common';
import {
  Catalogue,
  CubeQueriesService,
  feedScope,
  resolveScope,
  scopesOverlap,
} from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import type { EvaluationRun } from '../results/evaluation.js';
import { EvaluationsRepository } from '../results/evaluations.repository.js';
import type { LaterDates } from './findings-listener.js';
import type { StructureProgressEntity } from './structure-progress.entity.js';

/** Tells whether a structure has been evaluated for dates after the one in hand. */
@Injectable()
export class LaterDatesService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly evaluations: EvaluationsRepository,
  ) {}

  async of(
    structure: Structure,
    progress: StructureProgressEntity,
    { asOfDate, currentDate }: EvaluationRun,
  ): Promise<LaterDates | undefined> {
    const latest = await this.latestDateOf(structure, progress, currentDate);
    if (latest === null || asOfDate >= latest) return undefined;
    return { latest, isWaiting: await this.waitingTest(structure, asOfDate, latest) };
  }

  /** Yesterday's last feed may come after today's first, and must still move the incidents that it bears on. */
  private async waitingTest(
    structure: Structure,
    date: BusinessDate,
    latest: BusinessDate,
  ): Promise<LaterDates['isWaiting']> {
    const cube = this.catalogue.findCube(structure.server, structure.cube);
    const stores = cube && this.catalogue.server(cube.server).stores;
    if (!cube || !stores || ![...stores.values()].some(({ feeds }) => feeds)) return undefined;

    const missing = await this.evaluations.missingFeeds(structure.id, date, latest);
    const scopesByDate = [...missing.values()].map((feeds) =>
      feeds.flatMap((each) => {
        const store = stores.get(each.store);
        const feed = store?.feeds?.get(each.feed);
        return store && feed ? [feedScope(cube, store, feed)] : [];
      }),
    );
    if (!missing.has(latest) || scopesByDate.some((scopes) => scopes.length === 0)) return undefined;
    return (location) => {
      const place = resolveScope(cube, location);
      return scopesByDate.every((scopes) => scopes.some((scope) => scopesOverlap(scope, place)));
    };
  }

  /** A date that was loaded by mistake, and has been emptied since, must not freeze the incidents until it comes. */
  private async latestDateOf(
    { server, cube }: Structure,
    progress: StructureProgressEntity,
    currentDate: BusinessDate,
  ): Promise<BusinessDate | null> {
    const latest = latestEvaluatedDate(progress, currentDate);
    const store = this.catalogue.findCube(server, cube)?.store;
    if (latest === null || latest <= currentDate || !store) return latest;
    return (await this.queries.dates(server, store.name)).includes(latest) ? latest : currentDate;
  }
}

/**
 * The latest evaluated date, before which incidents are left alone. One that had no facts and now lies after the
 * as-of date was a slip that has been corrected, and must not freeze the incidents until that day comes.
 */
function latestEvaluatedDate(
  progress: StructureProgressEntity,
  currentDate: BusinessDate,
): BusinessDate | null {
  return progress.latestDate !== null && progress.latestDate > currentDate
    ? progress.latestDateWithFigures
    : progress.latestDate;
}
