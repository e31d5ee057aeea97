import { Injectable } from '@nestjs/common';
import { forEachYielding, groupBy, type ValidationRun } from 'countersign/platform/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { LimitsRepository } from '../inventory/limits.repository.js';
import { FIRST_OF_DAYS } from '../inventory/overlapping-dates.js';
import { DataAccessRepository } from '../permissions/data-access.repository.js';
import { type Clash, mixedTotals, overlapsAmong, overlapsByDay, whatClashes } from './limit-clashes.js';
import { type LimitCandidate, LimitValidator } from './limit-validator.js';
import { checksSource, temporaryLimitFailures } from './temporary-limit.js';

/** Above this many, reading all the limits of their structures is quicker than looking their scopes up. */
const FEW = 2000;

type Run = ValidationRun<LimitCandidate>;

/** Checks temporary limits, overlapping dates and aggregated scopes, in a few statements for any number of limits. */
@Injectable()
export class DefaultLimitValidator extends LimitValidator {
  constructor(
    private readonly settings: LimitsSettings,
    private readonly limits: LimitsRepository,
    private readonly access: DataAccessRepository,
  ) {
    super();
  }

  async validate(candidates: readonly LimitCandidate[], run: Run): Promise<void> {
    if (candidates.length === 0) return;
    const byId = new Map<string, LimitCandidate>();
    await forEachYielding(candidates, (candidate) => byId.set(candidate.id, candidate));
    await this.checkTemporaryLimits(candidates, byId, run);
    await this.checkFormerSources(candidates, byId, run);

    await this.checkOverlaps(candidates, byId, run);
    if (!this.settings.scope.allowMixedTotals) await this.checkMixedTotals(candidates, run);
  }

  /** Limits whose changes never named a date may not overlap even on days for which other terms are kept. */
  private async checkOverlaps(
    candidates: readonly LimitCandidate[],
    byId: ReadonlyMap<string, LimitCandidate>,
    run: Run,
  ): Promise<void> {
    const structureIds = [...new Set(candidates.map(({ structureId }) => structureId))];
    const scopeKeys = candidates.length <= FEW ? candidates.map(({ scopeKey }) => scopeKey) : null;
    const neighbours = (await this.limits.neighbours(structureIds, scopeKeys)).filter(
      ({ id }) => !byId.has(id),
    );
    const undated = candidates.filter(({ span }) => !span?.isDated);
    const clashes = await overlapsAmong(undated, neighbours);
    await this.report(clashes, run);

    const today = candidates[0]?.span?.today ?? FIRST_OF_DAYS;
    const from = candidates.reduce(
      (date, { span }) => (span && span.startDate < date ? span.startDate : date),
      today,
    );
    const all = undated.length < candidates.length;
    const held = await this.limits.heldDays(structureIds, scopeKeys, { from, today, all });
    if (!all && held.length === 0) return;
    const reported = new Set(clashes.map(({ limit }) => limit));
    await this.report(
      (await overlapsByDay(byId, held)).filter(({ limit }) => !reported.has(limit)),
      run,
    );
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
    await forEachYielding(temporary, (limit) => {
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
    const dependants = await this.limits.dependantsOf(turned.map(({ id }) => id));
    const sources = new Set(dependants.filter(({ id }) => !byId.has(id)).map(({ source }) => source));
    for (const limit of turned.filter(({ id }) => sources.has(id))) {
      run.fail(limit, {
        field: 'limitType',
        reason: `${limit.id} is the source of a temporary limit, so it must stay official.`,
        action: 'Delete that temporary limit, or give it another source.',
      });
    }
  }

  private async checkMixedTotals(candidates: readonly LimitCandidate[], run: Run): Promise<void> {
    const byStructure = groupBy(candidates, ({ structureId }) => structureId);
    const totalling = new Set(
      candidates.filter(({ isAggregated }) => isAggregated).map(({ structureId }) => structureId),
    );
    const stored = await this.limits.aggregatedIn([...byStructure.keys()], [...totalling]);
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
    await forEachYielding(clashes, (clash) => {
      const line = 'index' in clash.other ? run.placeOf(clash.other as LimitCandidate).line : undefined;
      const stored = visible.has(clash.other.id) ? `the limit ${clash.other.id}` : 'another limit';
      run.fail(clash.limit, whatClashes(clash, line === undefined ? stored : `the limit on line ${line}`));
    });
  }
}
