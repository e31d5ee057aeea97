import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube';
import { type BusinessDate, Jobs } from 'countersign/platform';
import { EvaluationSettings } from './evaluation-settings.js';
import type { Trigger } from './evaluation.js';

export const EVALUATE_AUTOMATICALLY = 'evaluate-limits-automatically';

/** Something that calls for an evaluation. Its job works out which structures are due. */
export interface Occasion {
  readonly trigger: Exclude<Trigger, 'REQUEST'>;
  /** By default, the as-of date when the job runs. */
  readonly asOfDate?: BusinessDate;
  /** The cubes concerned. By default, all. */
  readonly on?: { readonly server: string; readonly cubes: readonly string[] };
  /** How often it has met an engine that was down. */
  readonly outages?: number;
}

/** Queues automatic evaluations in the current transaction, unless `limits.evaluation.automatic` is off. */
@Injectable()
export class EvaluationRequests {
  constructor(
    private readonly jobs: Jobs,
    private readonly catalogue: Catalogue,
    private readonly settings: EvaluationSettings,
  ) {}

  /** The approved figures of a store have changed, so the end-of-day structures on its cubes are evaluated again. */
  async endOfDay(changed: { server: string; store: string; asOfDate: BusinessDate }): Promise<void> {
    const { server, store, asOfDate } = changed;
    const cubes = this.catalogue.cubes.filter((cube) => cube.server === server && cube.store.name === store);
    await this.queue([
      { trigger: 'SIGN_OFF', asOfDate, on: { server, cubes: cubes.map(({ name }) => name) } },
    ]);
  }

  /** Occasions that are alike and wait together make one evaluation. */
  async queue(occasions: readonly Occasion[], runAt?: Date): Promise<void> {
    if (!this.settings.automatic) return;
    await this.jobs.enqueueAll(
      occasions.map((payload) => ({
        kind: EVALUATE_AUTOMATICALLY,
        payload,
        runAt,
        coalesceKey: JSON.stringify([payload.trigger, payload.asOfDate, payload.on]),
      })),
    );
  }
}
