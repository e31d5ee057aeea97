import { Injectable } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import {
  type BusinessDate,
  HandlesJob,
  InvalidProblem,
  type JobContext,
  JobsService,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { VisibleStructuresRepository } from '../../definitions/inventory/visible-structures.repository.js';
import type { EvaluationOrder } from '../results/evaluation.js';
import { LimitResultsService } from '../results/limit-results.service.js';
import type { EvaluationAnswer } from '../results/result.dto.js';
import { DueStructuresService } from './due-structures.service.js';
import { EvaluatorService } from './evaluator.service.js';

const EVALUATE = 'evaluate-limits';

export interface EvaluationRequest {
  /** The as-of date by default. */
  readonly asOfDate?: BusinessDate;
  /** Every structure by default. */
  readonly structureIds?: readonly string[];
}

/** Evaluates on request. It reads every fact and limit whoever asks, and answers with what that caller may see. */
@Injectable()
export class EvaluationsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly evaluator: EvaluatorService,
    private readonly results: LimitResultsService,
    private readonly due: DueStructuresService,
    private readonly structures: VisibleStructuresRepository,
    private readonly asOfDate: AsOfDateService,
    private readonly jobs: JobsService,
  ) {}

  async evaluate(request: EvaluationRequest, caller: Caller): Promise<EvaluationAnswer> {
    return this.carryOut(await this.orderFor(request, caller));
  }

  /** Checks the request now, and returns the ID of the job whose result is the evaluation. */
  async evaluateLater(request: EvaluationRequest, caller: Caller): Promise<string> {
    return this.jobs.enqueue({
      kind: EVALUATE,
      payload: await this.orderFor(request, caller),
      owner: caller.name,
    });
  }

  /** For the job runner. It takes an order that has been checked already. */
  @HandlesJob(EVALUATE, { transactional: true, concurrency: 1, maxAttempts: 3 })
  carryOut(order: EvaluationOrder, job?: JobContext): Promise<EvaluationAnswer> {
    return this.unit.run(async () => {
      const { id } = await this.evaluator.evaluate({ ...order, job });
      return this.results.getEvaluation(id, order.caller);
    });
  }

  private async orderFor(request: EvaluationRequest, caller: Caller): Promise<EvaluationOrder> {
    const asOfDate = await this.asOfDate.evaluable(request.asOfDate);
    const structureIds = request.structureIds
      ? await this.named(request.structureIds, caller)
      : await this.due.all();
    return { asOfDate, structureIds, trigger: 'REQUEST', caller };
  }

  private async named(ids: readonly string[], caller: Caller): Promise<string[]> {
    const visible = await this.structures.byIds(ids, caller);
    const known = new Set(visible.filter(({ status }) => status === 'ACTIVE').map(({ id }) => id));
    const reasons = ids.filter((id) => !known.has(id)).map((id) => `There is no active structure "${id}".`);
    if (ids.length === 0) reasons.push('The list of structures is empty.');
    if (reasons.length === 0) return [...known];
    const action = 'Name structures by their IDs, or leave structureIds out to evaluate them all.';
    throw new InvalidProblem(reasons.map((reason) => ({ fieldName: 'structureIds', reason, action })));
  }
}
