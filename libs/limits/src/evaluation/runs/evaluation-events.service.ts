import { Injectable } from '@nestjs/common';
import { AuditCondition } from 'countersign/audit/internal';
import { EventFilter, LiveEvents } from 'countersign/notifications/internal';
import { type Caller } from 'countersign/security/internal';
import { AuditTrail, changesBetween, Metrics } from 'countersign/platform/internal';
import { Histogram } from 'prom-client';
import { EVALUATION, EVALUATION_COMPLETED, type EvaluationRun, type Trigger } from '../results/evaluation.js';
import { VisibleEvaluationsRepository } from '../results/visible-evaluations.repository.js';

/** Tells the audit record, open screens and the metrics of evaluations. None of them is told a result. */
@Injectable()
export class EvaluationEventsService {
  private readonly seconds: Histogram<'trigger'>;

  constructor(
    private readonly audit: AuditTrail,
    private readonly events: LiveEvents,
    private readonly evaluations: VisibleEvaluationsRepository,
    metrics: Metrics,
  ) {
    this.seconds = new Histogram({
      name: 'countersign_evaluation_seconds',
      help: 'Time from the turn of an evaluation to its commit',
      labelNames: ['trigger'],
      buckets: [0.05, 0.25, 1, 2.5, 10, 30, 120],
      registers: [metrics],
    });
  }

  @EventFilter(EVALUATION_COMPLETED)
  async ifVisible(data: { id: string }, caller: Caller): Promise<object | undefined> {
    return (await this.evaluations.isVisible(data.id, caller)) ? data : undefined;
  }

  /** The entry of an evaluation names no structure and holds no figure, so every auditor sees it. */
  @AuditCondition(EVALUATION)
  auditCondition(): undefined {
    return undefined;
  }

  async announce({ id, asOfDate, trigger, caller }: EvaluationRun): Promise<void> {
    const changes = changesBetween(undefined, { asOfDate, trigger });
    this.audit.record({
      objectType: EVALUATION,
      objectId: id,
      action: 'EVALUATED',
      user: caller.name,
      changes,
    });
    await this.events.publish(EVALUATION_COMPLETED, { id, asOfDate, trigger });
  }

  /** Returns the function that stops it. */
  startTimer(trigger: Trigger): () => void {
    return this.seconds.startTimer({ trigger });
  }
}
