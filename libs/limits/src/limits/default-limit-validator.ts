import { Injectable } from '@nestjs/common';
import { forEachInTurns, groupBy, UnitOfWork } from 'countersign/platform/internal';
import { LimitsSettings } from '../limits-settings.js';
import { DataAccess } from '../permissions/data-access.js';
import type { ValidationRun } from '../validation/validation-run.js';
import { LimitReader, STANDS } from './limit-reader.js';
import { type LimitCandidate, LimitValidator } from './limit-validator.js';
import { type Clash, mixedTotals, type Neighbour, overlapsAmong, whatClashes } from './limit-clashes.js';
import { checksSource, temporaryLimitFailures } from './temporary-limit.js';

/** Above this many, reading all the limits of their structures is quicker than looking their scopes up. */
const FEW = 2000;

type Run = ValidationRun<LimitCandidate>;

/** Checks temporary limits, overlapping dates and aggregated scopes, in a few statements for any number of limits. */
@Injectable()
export class DefaultLimitValidator extends LimitValidator {
  constructor(
    private readonly settings: LimitsSettings,
    private readonly limits: LimitReader,
    private readonly access: DataAccess,
    private readonly unit: UnitOfWork,
  ) {
    super();
  }

  async validate(candidates: readonly LimitCandidate[], run: Run): Promise<void> {
    if (candidates.length === 0) return;
    const byId = new Map<string, LimitCandidate>();
    await forEachInTurns(candidates, (candidate) => byId.set(candidate.id, candidate));
    await this.checkTemporaryLimits(candidates, byId, run);
    await this.checkFormerSources(candidates, byId, run);

    const neighbours = (await this.neighboursOf(candidates)).filter(({ id }) => !byId.has(id));
    await this.report(await overlapsAmong(candidates, neighbours), run);
    if (!this.settings.scope.allowMixedTotals) await this.checkMixedTotals(candidates, run);
  }

  private async checkTemporaryLimits(
    candidates: readonly LimitCandidate[],
    byId: ReadonlyMap<string, LimitCandidate>,
    run: Run,
  ): Promise<void> {
    const temporary = candidates.filter(({ limitType }) => limitType === 'TEMPORARY');
    const named = temporary.filter(checksSource).flatMap(({ sourceLimitId }) => sourceLimitId ?? []);
    const visible = await this.access.visibleLimitIds(run.caller, named);
    const stored = new Map((await this.limits.byIds([...new Set(named)])).map((limit) => [limit.id, limit]));
    await forEachInTurns(temporary, (limit) => {
      const id = limit.sourceLimitId ?? '';
      // An approver need not see the source that the maker chose.
      const isKnown = limit.stage === 'APPROVAL' || visible.has(id);
      const source = byId.get(id) ?? (isKnown ? stored.get(id) : undefined);
      for (const failure of temporaryLimitFailures(limit, source)) run.fail(limit, failure);
    });
  }

  private async checkFormerSources(
    candidates: readonly LimitCandidate[],
    byId: ReadonlyMap<string, LimitCandidate>,
    run: Run,
  ): Promise<void> {
    const turned = candidates.filter(
      ({ limitType, stored }) => limitType === 'TEMPORARY' && stored?.limitType === 'OFFICIAL',
    );
    if (turned.length === 0) return;
    const dependants = await this.unit.query<{ id: string; source: string }>(
      `SELECT l.id, l.source_limit_id AS source FROM limit_definition l
       WHERE l.source_limit_id = ANY($1) AND l.limit_type = 'TEMPORARY' AND ${STANDS}`,
      [turned.map(({ id }) => id)],
    );
    const sources = new Set(dependants.filter(({ id }) => !byId.has(id)).map(({ source }) => source));
    for (const limit of turned.filter(({ id }) => sources.has(id))) {
      run.fail(limit, {
        field: 'limitType',
        reason: `${limit.id} is the source of a temporary limit, so it must stay official.`,
        action: 'Delete that temporary limit, or give it another source.',
      });
    }
  }

  /** A limit holds its place both with its approved values and with those that await approval. */
  private neighboursOf(candidates: readonly LimitCandidate[]): Promise<Neighbour[]> {
    const structureIds = [...new Set(candidates.map(({ structureId }) => structureId))];
    const scopeKeys = candidates.length <= FEW ? candidates.map(({ scopeKey }) => scopeKey) : null;
    return this.unit.query<Neighbour>(
      `SELECT l.id, l.structure_id AS "structureId", l.scope_key AS "scopeKey", l.limit_type AS "limitType",
         l.start_date::text AS "startDate", l.end_date::text AS "endDate"
       FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND ${STANDS} AND ($2::text[] IS NULL OR l.scope_key = ANY($2))
       UNION ALL
       SELECT l.id, l.structure_id, l.proposed_scope_key, l.proposal ->> 'limitType',
         l.proposal ->> 'startDate', l.proposal ->> 'endDate'
       FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND l.proposed_scope_key IS NOT NULL
         AND ($2::text[] IS NULL OR l.proposed_scope_key = ANY($2))`,
      [structureIds, scopeKeys],
    );
  }

  private async checkMixedTotals(candidates: readonly LimitCandidate[], run: Run): Promise<void> {
    const byStructure = groupBy(candidates, ({ structureId }) => structureId);
    const totalling = new Set(
      candidates.filter(({ isAggregated }) => isAggregated).map(({ structureId }) => structureId),
    );
    const stored = await this.unit.query<{ id: string; structureId: string; isAggregated: boolean }>(
      `SELECT l.id, l.structure_id AS "structureId", l.is_aggregated AS "isAggregated" FROM limit_definition l
       WHERE l.structure_id = ANY($1) AND ${STANDS} AND (l.is_aggregated OR l.structure_id = ANY($2))`,
      [[...byStructure.keys()], [...totalling]],
    );
    const storedByStructure = groupBy(stored, ({ structureId }) => structureId);
    for (const [structureId, ofStructure] of byStructure) {
      const others = storedByStructure.get(structureId) ?? [];
      if (others.length > 0 || totalling.has(structureId))
        await this.report(mixedTotals(ofStructure, others), run);
    }
  }

  private async report(clashes: readonly Clash[], run: Run): Promise<void> {
    if (clashes.length === 0) return;
    const visible = await this.access.visibleLimitIds(
      run.caller,
      clashes.map(({ other }) => other.id),
    );
    await forEachInTurns(clashes, (clash) => {
      const line = 'index' in clash.other ? run.placeOf(clash.other as LimitCandidate).line : undefined;
      const stored = visible.has(clash.other.id) ? `the limit ${clash.other.id}` : 'another limit';
      run.fail(clash.limit, whatClashes(clash, line === undefined ? stored : `the limit on line ${line}`));
    });
  }
}
