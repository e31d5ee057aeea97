import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { Catalogue, CubeQueries } from 'countersign/cube/internal';
import { LiveEvents } from 'countersign/notifications/internal';
import {
  AuditTrail,
  type BusinessDate,
  changesBetween,
  Controls,
  UnitOfWork,
} from 'countersign/platform/internal';
import { ErrorAlerts } from '../alerts/error-alerts.js';
import { IncidentTracker } from '../incidents/incident-tracker.js';
import { countResults } from '../results/counts.js';
import { ResultWriter } from '../results/result-writer.js';
import type { Structure } from '../structures/structure.js';
import { EvaluationMetrics } from './evaluation-metrics.js';
import { EvaluationState, type StructureState } from './evaluation-state.js';
import { EvaluationWarnings } from './evaluation-warnings.js';
import { EVALUATION_COMPLETED, type EvaluationOrder } from './evaluation.js';
import { type Judgement, StructureJudge } from './structure-judge.js';
import { latestEvaluatedDate, StructureTurns, type Turn } from './structure-turns.js';

export interface EvaluationOutcome {
  readonly id: string;
  /** An engine was down, so some errors may go away by themselves. */
  readonly metOutage: boolean;
}

/** An evaluation under way. */
interface Run extends EvaluationOrder {
  readonly id: string;
  readonly currentDate: BusinessDate;
  readonly warningsByCube: Map<object, readonly string[]>;
}

/** Runs one evaluation in one transaction: results, incidents, audit entries and mail are kept together or not at all. */
@Injectable()
export class Evaluator {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly asOfDate: AsOfDateService,
    private readonly turns: StructureTurns,
    private readonly state: EvaluationState,
    private readonly judge: StructureJudge,
    private readonly writer: ResultWriter,
    private readonly incidents: IncidentTracker,
    private readonly errorAlerts: ErrorAlerts,
    private readonly warnings: EvaluationWarnings,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueries,
    private readonly audit: AuditTrail,
    private readonly events: LiveEvents,
    private readonly metrics: EvaluationMetrics,
    private readonly controls: Controls,
  ) {}

  evaluate(order: EvaluationOrder): Promise<EvaluationOutcome> {
    return this.unit.run(async () => {
      const turns = await this.turns.take(order.structureIds);
      this.unit.afterCommit(this.metrics.startTimer(order.trigger));
      const currentDate = await this.asOfDate.currentOr(order.asOfDate);
      const run: Run = { ...order, id: randomUUID(), currentDate, warningsByCube: new Map() };
      const states = await this.state.read(order.structureIds, order.asOfDate);
      await this.writer.begin(run.id, order);
      let metOutage = false;
      for (const [done, state] of states.entries()) {
        order.job?.report({ step: 'Evaluating structures', done, total: states.length });
        const { failures } = await this.evaluateStructure(
          run,
          state,
          turns.get(state.compiled.structure.id) as Turn,
        );
        metOutage ||= [...failures.values()].some(({ status }) => status === 503);
      }
      await this.announce(run);
      return { id: run.id, metOutage };
    });
  }

  private async evaluateStructure(
    run: Run,
    { compiled, source, changes, unloadedStore }: StructureState,
    turn: Turn,
  ): Promise<Judgement> {
    const { structure } = compiled;
    const { id: evaluationId, asOfDate } = run;
    const signal = run.job?.signal;
    const judgement = await this.judge.judge(compiled, asOfDate, (query) => source({ ...query, signal }));
    // A cancelled query is no error of the structure's.
    signal?.throwIfAborted();
    const counts = countResults(judgement.results);
    const warnings = [...judgement.warnings, ...(await this.warningsOn(structure, run))];
    const lacksFacts = unloadedStore !== undefined && counts.NO_DATA > 0;
    if (lacksFacts) warnings.push(this.noFactsWarning(unloadedStore, asOfDate));
    const latest = await this.latestDateOf(structure, turn, run.currentDate);
    let errorDigest: string | undefined;
    if (latest !== null && asOfDate < latest) {
      warnings.push(
        `The incidents of ${structure.name} were left alone, as it has been evaluated for ${latest}.`,
      );
    } else {
      const noDataFlag = lacksFacts && this.controls.isStrict ? 'ERROR' : 'NO_DATA';
      const refused = await this.incidents.follow({
        evaluationId,
        asOfDate,
        compiled,
        judgement,
        noDataFlag,
      });
      if (refused[0])
        warnings.push(
          `${refused.length} incidents of ${structure.name} were not stored. ${refused[0].error}`,
        );
      const errors = counts.ERROR > 0 ? judgement.results.filter(({ status }) => status === 'ERROR') : [];
      errorDigest = await this.errorAlerts.raise(evaluationId, structure, asOfDate, [...errors, ...refused]);
      await this.turns.recordLatest(structure.id, asOfDate, counts.PASS + counts.WARNING + counts.BREACH > 0);
    }
    if (changes) {
      const part = {
        evaluationId,
        structureId: structure.id,
        asOfDate,
        counts,
        warnings,
        errorDigest,
        changes,
      };
      await this.writer.write(part, judgement.results);
    }
    return judgement;
  }

  /** A feed that has not come looks like positions that were closed, and a review would close their breaches. */
  private noFactsWarning(store: string, date: BusinessDate): string {
    const incidents = this.controls.isStrict
      ? 'Their open incidents stay open.'
      : 'A review closes their open incidents, which with controls.strict would stay open.';
    return `${store} has no facts for ${date}, so its limits were not judged. ${incidents}`;
  }

  /** A date that was loaded by mistake, and has been emptied since, must not freeze the incidents until it comes. */
  private async latestDateOf(
    { server, cube }: Structure,
    turn: Turn,
    currentDate: BusinessDate,
  ): Promise<BusinessDate | null> {
    const latest = latestEvaluatedDate(turn, currentDate);
    const store = this.catalogue.findCube(server, cube)?.store;
    if (latest === null || latest <= currentDate || !store) return latest;
    return (await this.queries.dates(server, store.name)).includes(latest) ? latest : currentDate;
  }

  private async warningsOn(
    structure: Structure,
    { asOfDate, warningsByCube }: Run,
  ): Promise<readonly string[]> {
    const cube = this.catalogue.findCube(structure.server, structure.cube);
    if (!cube || structure.pollingFrequency !== 'EOD') return [];
    const figures = { server: cube.server, cube: cube.name, store: cube.store.name, asOfDate };
    const warnings =
      warningsByCube.get(cube) ??
      (await this.unit
        .attempt(() => this.warnings.of(figures))
        .catch(() => [
          `It could not be checked whether the approved figures of ${cube.name} are up to date.`,
        ]));
    warningsByCube.set(cube, warnings);
    return warnings;
  }

  private async announce({ id, asOfDate, trigger, caller }: Run): Promise<void> {
    const changes = changesBetween(undefined, { asOfDate, trigger });
    this.audit.record({
      objectType: 'evaluation',
      objectId: id,
      action: 'EVALUATED',
      user: caller.name,
      changes,
    });
    await this.events.publish(EVALUATION_COMPLETED, { id, asOfDate, trigger });
  }
}
