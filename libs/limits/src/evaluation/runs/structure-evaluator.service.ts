import { Injectable } from '@nestjs/common';
import { type Judgement, StructureJudgeService } from '../judging/structure-judge.service.js';
import { countResults } from '../results/counts.js';
import type { EvaluationRun } from '../results/evaluation.js';
import { EvaluationsRepository } from '../results/evaluations.repository.js';
import type { StructureState } from './evaluation-state.service.js';
import { FactWarningsService } from './fact-warnings.service.js';
import { FindingsHook } from './findings-listener.js';
import { LaterDatesService } from './later-dates.service.js';
import { ClearedBreachesService } from './cleared-breaches.service.js';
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
    private readonly laterDates: LaterDatesService,
    private readonly cleared: ClearedBreachesService,
  ) {}

  async evaluate(
    run: EvaluationRun,
    { compiled, source, changes, unloadedStore, feeds }: StructureState,
    progress: StructureProgressEntity,
  ): Promise<Judgement> {
    const { structure } = compiled;
    const { id: evaluationId, asOfDate } = run;
    const signal = run.job?.signal;
    const judgement = await this.judge.judge(
      compiled,
      asOfDate,
      (query) => source({ ...query, signal }),
      feeds,
    );
    // A cancelled query is no error of the structure's.
    signal?.throwIfAborted();
    const counts = countResults(judgement.results, feeds !== undefined);
    const warnings = [...judgement.warnings, ...(await this.factWarnings.onApprovedFigures(structure, run))];
    const lacksFacts = unloadedStore !== undefined && counts.NO_DATA > 0;
    if (lacksFacts) warnings.push(this.factWarnings.onMissingFacts(unloadedStore, asOfDate));

    const { results, marks } = changes
      ? await this.cleared.compare(run, compiled, judgement)
      : { results: [], marks: [] };
    const later = await this.laterDates.of(structure, progress, run);
    const before = progress.referenceLoadsSeen;
    const referenceLoads = { before, now: changes?.referenceLoads ?? before };
    const findings = {
      evaluationId,
      asOfDate,
      compiled,
      judgement,
      lacksFacts,
      referenceLoads,
      marks,
      later,
    };
    const { errorDigest, ...followUp } = await this.findings.listener.follow(findings);
    warnings.push(...followUp.warnings);
    if (!later) {
      const hasFigures = judgement.results.some(({ value }) => value !== null);
      await this.progress.recordLatest(structure.id, asOfDate, hasFigures, referenceLoads.now);
    }

    if (changes) {
      const part = { evaluationId, structureId: structure.id, asOfDate, counts, warnings, errorDigest };
      await this.evaluations.addPart(
        { ...part, limitChanges: changes.LIMITS, factChanges: changes.FACTS },
        results,
      );
    }
    return judgement;
  }
}
