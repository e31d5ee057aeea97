import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueriesService } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import type { EvaluationRun } from '../results/evaluation.js';
import type { LaterDates } from './findings-listener.js';
import type { StructureProgressEntity } from './structure-progress.entity.js';

/** Tells whether a structure has been evaluated for dates after the one in hand. */
@Injectable()
export class LaterDatesService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
  ) {}

  async of(
    structure: Structure,
    progress: StructureProgressEntity,
    { asOfDate, currentDate }: EvaluationRun,
  ): Promise<LaterDates | undefined> {
    const latest = await this.latestDateOf(structure, progress, currentDate);
    if (latest === null || asOfDate >= latest) return undefined;
    return { latest };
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
