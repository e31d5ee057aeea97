import { Injectable } from '@nestjs/common';
import { Metrics } from 'countersign/platform/internal';
import { Histogram } from 'prom-client';
import type { Trigger } from './evaluation.js';

/** Counts and times evaluations. It says nothing of their results, because metrics are public. */
@Injectable()
export class EvaluationMetrics {
  private readonly seconds: Histogram<'trigger'>;

  constructor(metrics: Metrics) {
    this.seconds = new Histogram({
      name: 'countersign_evaluation_seconds',
      help: 'Time from the turn of an evaluation to its commit',
      labelNames: ['trigger'],
      buckets: [0.05, 0.25, 1, 2.5, 10, 30, 120],
      registers: [metrics],
    });
  }

  /** Returns the function that stops it. */
  startTimer(trigger: Trigger): () => void {
    return this.seconds.startTimer({ trigger });
  }
}
