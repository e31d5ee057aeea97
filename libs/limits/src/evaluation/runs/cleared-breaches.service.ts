import { Injectable } from '@nestjs/common';
import { Clock, forEachYielding } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import type { PlaceResult } from '../../rules/place-judge.js';
import type { CompiledStructure } from '../judging/compiled-structure.js';
import type { Judgement } from '../judging/structure-judge.service.js';
import type { EvaluationRun } from '../results/evaluation.js';
import {
  type BreachMark,
  KeptBreachesRepository,
  type RecordedBreach,
} from '../results/kept-breaches.repository.js';
import { CLEARED_STATUSES, type BreachRestatement } from '../results/restated-breach.dto.js';
import type { RecordedResult } from '../results/result-details.js';
import { whyNoResult } from './why-no-result.js';

/** How far the last time zone is behind UTC. */
const LAST_ZONE_MS = 12 * 3_600_000;

export interface Restated {
  /** Those that clear a recorded breach say so. */
  readonly results: readonly RecordedResult[];
  readonly marks: readonly BreachMark[];
}

/** Compares a date's new results with the breaches that were recorded for it, so that none of those is erased. */
@Injectable()
export class ClearedBreachesService {
  constructor(
    private readonly breaches: KeptBreachesRepository,
    private readonly clock: Clock,
  ) {}

  /** It must run before the new results are stored. */
  async compare(run: EvaluationRun, compiled: CompiledStructure, judgement: Judgement): Promise<Restated> {
    const day = { structureId: compiled.structure.id, asOfDate: run.asOfDate };
    const recorded = this.isTrading(compiled.structure, run)
      ? undefined
      : await this.breaches.recordedOn(day);
    if (!recorded?.size) return { results: judgement.results, marks: [] };

    const stamp = { restatedAt: this.clock.now().toISOString(), evaluationId: run.id };
    const toKeep: string[] = [];
    const marks: BreachMark[] = [];
    const weigh = (breach: RecordedBreach, status: string, result?: PlaceResult): boolean => {
      const { location, isKept, isRestated } = breach;
      const cleared = CLEARED_STATUSES.find((each) => each === status);
      if (status !== 'BREACH' && !isKept) toKeep.push(location);
      if (status === 'BREACH' && isRestated) marks.push({ location, restatement: null });
      if (cleared && !isRestated)
        marks.push({ location, restatement: { ...stamp, status: cleared, ...figuresOf(breach, result) } });
      return cleared !== undefined;
    };

    const results: RecordedResult[] = [];
    await forEachYielding(judgement.results, (result) => {
      const breach = recorded.get(result.location);
      if (breach) recorded.delete(result.location);
      results.push(breach && weigh(breach, result.status, result) ? { ...result, isRestated: true } : result);
    });
    await forEachYielding(recorded.values(), (breach) =>
      weigh(breach, whyNoResult(breach.location, compiled, judgement)),
    );
    await this.breaches.keep(day, toKeep);
    await this.breaches.mark(day, marks);
    return { results, marks };
  }

  /** An intraday figure moves all day, and that restates nothing. Its breaches are kept as runs. */
  private isTrading({ pollingFrequency }: Structure, { asOfDate, currentDate }: EvaluationRun): boolean {
    const earliestToday = new Date(this.clock.now().getTime() - LAST_ZONE_MS).toISOString().slice(0, 10);
    return pollingFrequency === 'INTRADAY' && asOfDate >= currentDate && asOfDate >= earliestToday;
  }
}

/** Whoever may see the breach may not see another limit, so the terms of one are left out. */
function figuresOf(
  { limitId }: RecordedBreach,
  result: PlaceResult | undefined,
): Pick<BreachRestatement, 'value' | 'limitValue' | 'limitVersion'> {
  const own = result?.limitId === limitId ? result : undefined;
  return {
    value: result?.value ?? null,
    limitValue: own?.limitValue ?? null,
    limitVersion: own?.limitVersion ?? null,
  };
}
