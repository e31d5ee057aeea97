import { Injectable } from '@nestjs/common';
import { type BusinessDate, NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Limit } from '../definitions/inventory/limit.js';
import type { Structure } from '../definitions/inventory/structure.js';
import { VisibleLimitsRepository } from '../definitions/inventory/visible-limits.repository.js';
import { DataAccessRepository } from '../definitions/permissions/data-access.repository.js';
import {
  isBackdated,
  type LimitChange,
  type PlacedChange,
  proposedChange,
} from '../definitions/versions/limit-change.js';
import { affectedBy } from '../definitions/versions/timeline.js';
import { TimelinesService } from '../definitions/versions/timelines.service.js';
import { EvaluatedDatesRepository } from '../evaluation/judging/evaluated-dates.repository.js';
import { RestatedDaysService } from './restated-days.service.js';
import {
  MOST_RESTATED_DATES,
  MOST_RESTATED_RESULTS,
  type RestatedResult,
  type Restatement,
  type RestatementQuery,
} from './restatement.dto.js';
import { type StructureReading, StructureReadingsService } from './structure-readings.service.js';

/** Shows an approver the past results that a change would alter. */
@Injectable()
export class RestatementsService {
  constructor(
    private readonly limits: VisibleLimitsRepository,
    private readonly timelines: TimelinesService,
    private readonly readings: StructureReadingsService,
    private readonly evaluated: EvaluatedDatesRepository,
    private readonly days: RestatedDaysService,
    private readonly access: DataAccessRepository,
  ) {}

  async of(id: string, { endsOn }: RestatementQuery, caller: Caller): Promise<Restatement> {
    const limit = await this.limits.get(id, caller);
    const reading = await this.readings.open(limit.structureId, undefined, caller);
    const change = endsOn
      ? endOf(limit, reading.structure, endsOn)
      : proposedChange(limit, reading.structure);
    const [placed] = await this.timelines.place(change ? [change] : []);
    if (!placed || !isBackdated(placed)) return { from: null, items: [], isComplete: true };
    await this.demandVisible(placed, caller);
    const dates = await this.datesOf(placed, reading);
    let items: RestatedResult[] = [];
    let isComplete = dates.length <= MOST_RESTATED_DATES;
    for await (const day of this.days.differences(placed, reading, dates.slice(-MOST_RESTATED_DATES))) {
      items = statusChangesFirst([...items, ...(await this.visible(day, caller))]);
      if (items.splice(MOST_RESTATED_RESULTS).length > 0) isComplete = false;
    }
    return { from: placed.effectiveDate, items, isComplete };
  }

  /** A limit that the caller sees must not show them the figures of a scope that it only had, or might get. */
  private async demandVisible(placed: PlacedChange, caller: Caller): Promise<void> {
    const { id, structure, values } = placed.change;
    const scopes = [values, ...affectedBy(placed)].map(({ scope }) => ({
      id,
      structureId: structure.id,
      structure,
      scope,
    }));
    if ((await this.limits.wouldBeHidden(scopes, caller)).size > 0)
      throw new NotAllowedProblem(
        `The change to ${id} bears on a scope that is outside your data access permissions.`,
      );
  }

  /** In order, the days so far that the change is for, and that have facts or results. */
  private async datesOf(
    placed: PlacedChange,
    { structure, cube, snapshot, asOfDate }: StructureReading,
  ): Promise<BusinessDate[]> {
    const startDate = placed.effectiveDate;
    const latestDay = placed.latestDay ?? asOfDate;
    const endDate = placed.validUntil < latestDay ? placed.validUntil : latestDay;
    const loaded = cube.store.asOfField === undefined ? [] : snapshot.dates(cube.store.name);
    const evaluated = await this.evaluated.within([{ structureId: structure.id, startDate, endDate }]);
    const dates = new Set([...loaded, ...evaluated.map((each) => each.asOfDate)]);
    return [...dates].filter((date) => startDate <= date && date <= endDate).sort();
  }

  private async visible(results: readonly RestatedResult[], caller: Caller): Promise<RestatedResult[]> {
    const sides = results.flatMap((result) =>
      [result.before, result.after].flatMap((side) =>
        side ? [{ limitId: side.limitId, location: result.location, result }] : [],
      ),
    );
    const seen = new Set(await this.access.atVisiblePlaces(caller, sides));
    const hidden = new Set(sides.filter((side) => !seen.has(side)).map(({ result }) => result));
    return results.filter((result) => !hidden.has(result));
  }
}

function endOf(stored: Limit, structure: Structure, effectiveDate: BusinessDate): LimitChange | undefined {
  if (stored.lifecycle !== 'LIVE') return undefined;
  return { id: stored.id, structure, stored, kind: 'EXPIRE', values: stored, effectiveDate };
}

function statusChangesFirst(results: readonly RestatedResult[]): RestatedResult[] {
  const keepsStatus = ({ before, after }: RestatedResult): number => Number(before?.status === after?.status);
  return results.toSorted((one, other) => keepsStatus(one) - keepsStatus(other));
}
