import { Injectable } from '@nestjs/common';
import { type Cube, resolveScope, scopesOverlap } from 'countersign/cube/internal';
import { type BusinessDate, forEachYielding } from 'countersign/platform/internal';
import { LimitsRepository, type LimitTerms } from '../definitions/inventory/limits.repository.js';
import { periodContains } from '../definitions/inventory/overlapping-dates.js';
import type { PlacedChange } from '../definitions/versions/limit-change.js';
import { affectedBy, isEnd } from '../definitions/versions/timeline.js';
import { compileStructure } from '../evaluation/judging/compiled-structure.js';
import { StructureJudgeService } from '../evaluation/judging/structure-judge.service.js';
import type { PlaceResult } from '../rules/place-judge.js';
import { EvaluationSettings } from '../settings/evaluation-settings.js';
import type { RestatedResult, RestatedVerdict } from './restatement.dto.js';
import type { StructureReading } from './structure-readings.service.js';

/** Judges days with and without a change. It stores nothing, and does not ask who is calling. */
@Injectable()
export class RestatedDaysService {
  constructor(
    private readonly limits: LimitsRepository,
    private readonly structureJudge: StructureJudgeService,
    private readonly settings: EvaluationSettings,
  ) {}

  /** For each date, the results that would differ. */
  async *differences(
    placed: PlacedChange,
    reading: StructureReading,
    dates: readonly BusinessDate[],
  ): AsyncGenerator<RestatedResult[]> {
    const { id, structure, values } = placed.change;
    const isRival = overlapTest(
      reading.cube,
      [values, ...affectedBy(placed)].map(({ scope }) => scope),
    );
    for (const asOfDate of dates) {
      const present: LimitTerms[] = [];
      await forEachYielding(await this.limits.inForce([structure.id], asOfDate), (limit) => {
        if (limit.id === id || isRival(limit.scope)) present.push(limit);
      });
      const changed = present.filter((limit) => limit.id !== id);
      if (!isEnd(placed.change) && periodContains(values, { startDate: asOfDate, endDate: asOfDate }))
        changed.push({ ...values, id, structureId: structure.id, limitVersion: placed.version });
      const before = await this.judge(present, reading, asOfDate);
      const after = await this.judge(changed, reading, asOfDate);
      yield [...new Set([...before.keys(), ...after.keys()])]
        .map((location) => ({
          asOfDate,
          location,
          before: verdictOf(before.get(location)),
          after: verdictOf(after.get(location)),
        }))
        .filter((result) => JSON.stringify(result.before) !== JSON.stringify(result.after));
    }
  }

  /** A query that fails gives no answer, because two errors would pass for no difference. */
  private async judge(
    limits: readonly LimitTerms[],
    { structure, cube, snapshot }: StructureReading,
    asOfDate: BusinessDate,
  ): Promise<Map<string, PlaceResult>> {
    const compiled = await compileStructure(structure, limits, cube, this.settings.maxPlaces);
    const feeds = await this.structureJudge.feedsOf(cube, asOfDate, snapshot.state);
    const { results, failures } = await this.structureJudge.judge(
      compiled,
      asOfDate,
      (query) => snapshot.cells(query),
      feeds,
    );
    for (const problem of failures.values()) throw problem;
    return new Map(results.map((result) => [result.location, result]));
  }
}

function verdictOf(result: PlaceResult | undefined): RestatedVerdict | null {
  if (!result) return null;
  const { limitId, value, limitValue, status, provisionalStatus } = result;
  return { limitId, value, limitValue, status, ...(provisionalStatus && { provisionalStatus }) };
}

/** Only limits that share facts with the changed one can govern its places, so the rest need not be judged. */
function overlapTest(cube: Cube, scopes: readonly string[]): (scope: string) => boolean {
  const known = new Map<string, boolean>();
  const overlaps = (scope: string): boolean => {
    try {
      return scopes.some((own) => scopesOverlap(resolveScope(cube, own), resolveScope(cube, scope)));
    } catch {
      // The cube cannot read one of them, and judging says so.
      return true;
    }
  };
  return (scope) => known.get(scope) ?? (known.set(scope, overlaps(scope)).get(scope) as boolean);
}
