import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueriesService } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Structure } from '../../definitions/inventory/structure.js';
import { type Judgement, StructureJudgeService } from '../judging/structure-judge.service.js';
import { countResults } from '../results/counts.js';
import type { EvaluationRun } from '../results/evaluation.js';
import { EvaluationsRepository } from '../results/evaluations.repository.js';
import type { StructureState } from './evaluation-state.service.js';
import { FactWarningsService } from './fact-warnings.service.js';
import { FindingsHook } from './findings-listener.js';
import type { StructureProgressEntity } from './structure-progress.entity.js';
import { StructureProgressRepository } from './structure-progress.repository.js';

/** One structure's share of an evaluation: judges it, has its findings followed up, and stores its results. */
@Injectable()
export class StructureEvaluatorService {
  constructor(
    private readonly judge: StructureJudgeService,
    private readonly factWarnings: FactWarningsService,
    private readonly findings: FindingsHook,
    private readonly evaluations: EvaluationsRepository,
    private readonly progress: StructureProgressRepository,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
  ) {}

  async evaluate(
    run: EvaluationRun,
    { compiled, source, changes, unloadedStore }: StructureState,
    progress: StructureProgressEntity,
  ): Promise<Judgement> {
    const { structure } = compiled;
    const { id: evaluationId, asOfDate } = run;
    const signal = run.job?.signal;
    const judgement = await this.judge.judge(compiled, asOfDate, (query) => source({ ...query, signal }));
    // A cancelled query is no error of the structure's.
    signal?.throwIfAborted();
    const counts = countResults(judgement.results);
    const warnings = [...judgement.warnings, ...(await this.factWarnings.onApprovedFigures(structure, run))];
    const lacksFacts = unloadedStore !== undefined && counts.NO_DATA > 0;
    if (lacksFacts) warnings.push(this.factWarnings.onMissingFacts(unloadedStore, asOfDate));
    const latest = await this.latestDateOf(structure, progress, run.currentDate);
    let errorDigest: string | null = null;
    if (latest !== null && asOfDate < latest) {
      warnings.push(
        `The incidents of ${structure.name} were left alone, as it has been evaluated for ${latest}.`,
      );
    } else {
      const findings = { evaluationId, asOfDate, compiled, judgement, lacksFacts };
      const followUp = await this.findings.listener.follow(findings);
      warnings.push(...followUp.warnings);
      errorDigest = followUp.errorDigest;
      await this.progress.recordLatest(
        structure.id,
        asOfDate,
        counts.PASS + counts.WARNING + counts.BREACH > 0,
      );
    }
    if (changes) {
      const part = { evaluationId, structureId: structure.id, asOfDate, counts, warnings, errorDigest };
      await this.evaluations.addPart(
        { ...part, limitChanges: changes.LIMITS, factChanges: changes.FACTS },
        judgement.results,
      );
    }
    return judgement;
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
