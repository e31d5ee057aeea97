import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { UnitOfWork } from 'countersign/platform/internal';
import type { EvaluationOrder, EvaluationRun } from '../results/evaluation.js';
import { EvaluationsRepository } from '../results/evaluations.repository.js';
import { EvaluationEventsService } from './evaluation-events.service.js';
import { EvaluationStateService } from './evaluation-state.service.js';
import { StructureEvaluatorService } from './structure-evaluator.service.js';
import type { StructureProgressEntity } from './structure-progress.entity.js';
import { StructureProgressRepository } from './structure-progress.repository.js';

export interface EvaluationOutcome {
  readonly id: string;
  /** An engine was down, so some errors may go away by themselves. */
  readonly metOutage: boolean;
}

/** Runs one evaluation in one transaction: results, incidents, audit entries and mail are kept together or not at all. */
@Injectable()
export class EvaluatorService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly asOfDate: AsOfDateService,
    private readonly progress: StructureProgressRepository,
    private readonly state: EvaluationStateService,
    private readonly structures: StructureEvaluatorService,
    private readonly evaluations: EvaluationsRepository,
    private readonly events: EvaluationEventsService,
  ) {}

  evaluate(order: EvaluationOrder): Promise<EvaluationOutcome> {
    return this.unit.run(async () => {
      const progress = await this.progress.lock(order.structureIds);
      this.unit.afterCommit(this.events.startTimer(order.trigger));
      const currentDate = await this.asOfDate.currentOr(order.asOfDate);
      const run: EvaluationRun = { ...order, id: randomUUID(), currentDate, warningsByCube: new Map() };
      const states = await this.state.read(order.structureIds, order.asOfDate);
      await this.evaluations.begin(run.id, order);
      let metOutage = false;
      for (const [done, state] of states.entries()) {
        order.job?.report({ step: 'Evaluating structures', done, total: states.length });
        const { failures } = await this.structures.evaluate(
          run,
          state,
          progress.get(state.compiled.structure.id) as StructureProgressEntity,
        );
        metOutage ||= [...failures.values()].some(({ status }) => status === 503);
      }
      await this.events.announce(run);
      return { id: run.id, metOutage };
    });
  }
}
