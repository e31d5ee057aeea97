import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { type BusinessDate, JobsService, UnitOfWork } from 'countersign/platform/internal';
import { EvaluationSettings } from '../../settings/evaluation-settings.js';
import type { Trigger } from '../results/evaluation.js';
import { InputChangesRepository } from '../results/input-changes.repository.js';

export const EVALUATE_AUTOMATICALLY = 'evaluate-limits-automatically';

/** Something that calls for an evaluation. Its job works out which structures are due. */
export interface Occasion {
  readonly trigger: Exclude<Trigger, 'REQUEST'>;
  /** By default, the as-of date when the job runs. */
  readonly asOfDate?: BusinessDate;
  /** The cubes concerned. By default, all. */
  readonly on?: { readonly server: string; readonly cubes: readonly string[] };
  /** The structures concerned. By default, all. */
  readonly structureIds?: readonly string[];
  /** How often it has met an engine that was down. */
  readonly outages?: number;
}

/** Queues automatic evaluations in the current transaction, unless `limits.evaluation.automatic` is off. */
@Injectable()
export class EvaluationRequestsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly jobs: JobsService,
    private readonly catalogue: Catalogue,
    private readonly settings: EvaluationSettings,
    private readonly changes: InputChangesRepository,
  ) {}

  /** The approved figures of a store have changed, so the end-of-day structures on its cubes are evaluated again. */
  async endOfDay(changed: { server: string; store: string; asOfDate: BusinessDate }): Promise<void> {
    const { server, store, asOfDate } = changed;
    const cubes = this.catalogue.cubes.filter((cube) => cube.server === server && cube.store.name === store);
    const on = { server, cubes: cubes.map(({ name }) => name) };
    await this.unit.run(async () => {
      await this.changes.countFacts(on, [asOfDate], 'approved');
      await this.queue([{ trigger: 'SIGN_OFF', asOfDate, on }]);
    });
  }

  /** Occasions that are alike and wait together make one evaluation. */
  async queue(occasions: readonly Occasion[], runAt?: Date): Promise<void> {
    if (!this.settings.automatic) return;
    await this.jobs.enqueueAll(
      occasions.map((payload) => ({
        kind: EVALUATE_AUTOMATICALLY,
        payload,
        runAt,
        coalesceKey: coalesceKeyOf(payload),
      })),
    );
  }
}

/** A list of structures may be longer than an index can hold. */
function coalesceKeyOf({ trigger, asOfDate, on, structureIds }: Occasion): string {
  const digest =
    structureIds && createHash('sha256').update(JSON.stringify(structureIds)).digest('base64url');
  return JSON.stringify([trigger, asOfDate, on ?? digest]);
}
