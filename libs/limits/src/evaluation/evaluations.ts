import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AsOfDateService } from 'countersign/calendar/internal';
import { AuditVisibility } from 'countersign/audit/internal';
import { LiveEvents } from 'countersign/notifications/internal';
import {
  type BusinessDate,
  InvalidProblem,
  type JobContext,
  Jobs,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { IncidentStore } from '../incidents/incident-store.js';
import { EvaluationReader } from '../results/evaluation-reader.js';
import { PlaceAccess } from '../results/place-access.js';
import type { EvaluationAnswer } from '../results/result-answers.js';
import { StructureReader } from '../structures/structure-reader.js';
import { EVALUATION_COMPLETED, type EvaluationOrder } from './evaluation.js';
import { Evaluator } from './evaluator.js';

const EVALUATE = 'evaluate-limits';

export interface EvaluationRequest {
  /** The as-of date by default. */
  readonly asOfDate?: BusinessDate;
  /** Every structure by default. */
  readonly structureIds?: readonly string[];
}

/** Evaluates on request. It reads every fact and limit whoever asks, and answers with what that caller may see. */
@Injectable()
export class Evaluations implements OnModuleInit {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly reader: EvaluationReader,
    private readonly asOfDate: AsOfDateService,
    private readonly structures: StructureReader,
    private readonly incidents: IncidentStore,
    private readonly access: PlaceAccess,
    private readonly unit: UnitOfWork,
    private readonly jobs: Jobs,
    private readonly events: LiveEvents,
    private readonly auditVisibility: AuditVisibility,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<EvaluationOrder>(EVALUATE, {
      run: (order, job) => this.carryOut(order, job),
      transactional: true,
      concurrency: 1,
      maxAttempts: 3,
    });
    this.events.declare<{ id: string }>(EVALUATION_COMPLETED, async (data, caller) =>
      (await this.reader.isVisible(data.id, caller)) ? data : undefined,
    );
    // The entry of an evaluation names no structure and holds no figure.
    this.auditVisibility.register('evaluation', () => undefined);
  }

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

  private carryOut(order: EvaluationOrder, job?: JobContext): Promise<EvaluationAnswer> {
    return this.unit.run(async () => {
      const { id } = await this.evaluator.evaluate({ ...order, job });
      return this.reader.one(id, order.caller);
    });
  }

  private async orderFor(request: EvaluationRequest, caller: Caller): Promise<EvaluationOrder> {
    const asOfDate = await this.asOfDate.evaluable(request.asOfDate);
    const structureIds = request.structureIds
      ? await this.named(request.structureIds, caller)
      : await this.all();
    return { asOfDate, structureIds, trigger: 'REQUEST', caller };
  }

  private async all(): Promise<string[]> {
    const active = await this.structures.active();
    return [...active.map(({ id }) => id), ...(await this.incidents.retiredStructuresToFlag())];
  }

  private async named(ids: readonly string[], caller: Caller): Promise<string[]> {
    const visible = await this.access.structures(ids, caller);
    const known = new Set(visible.filter(({ status }) => status === 'ACTIVE').map(({ id }) => id));
    const reasons = ids.filter((id) => !known.has(id)).map((id) => `There is no active structure "${id}".`);
    if (ids.length === 0) reasons.push('The list of structures is empty.');
    if (reasons.length === 0) return [...known];
    const action = 'Name structures by their IDs, or leave structureIds out to evaluate them all.';
    throw new InvalidProblem(reasons.map((reason) => ({ fieldName: 'structureIds', reason, action })));
  }
}
