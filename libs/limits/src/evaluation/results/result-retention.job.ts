import { Injectable } from '@nestjs/common';
import { AuditTrail, changesBetween, Clock, HandlesJob } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { EvaluationSettings } from '../../settings/evaluation-settings.js';
import { EVALUATION } from './evaluation.js';
import { EvaluationsRepository } from './evaluations.repository.js';
import { KeptBreachesRepository } from './kept-breaches.repository.js';
import { ReferenceLoadsRepository } from './reference-loads.repository.js';

const REMOVE_OLD_RESULTS = 'remove-old-results';
const HOURLY = '17 * * * *';

/** Removes old evaluations with their results. Their breaches, incidents, runs and the audit record are kept for good. */
@Injectable()
export class ResultRetentionJob {
  constructor(
    private readonly evaluations: EvaluationsRepository,
    private readonly breaches: KeptBreachesRepository,
    private readonly referenceLoads: ReferenceLoadsRepository,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly settings: EvaluationSettings,
  ) {}

  @HandlesJob(REMOVE_OLD_RESULTS, { transactional: true, concurrency: 1, schedule: HOURLY })
  async removeOld(): Promise<void> {
    const ago = (milliseconds: number): Date =>
      new Date(Math.max(0, this.clock.now().getTime() - milliseconds));
    const oldest = ago(this.settings.retention);
    await this.breaches.keepOlderThan(oldest);
    await this.referenceLoads.removeOlderThan(oldest);
    const removed = await this.evaluations.removeOld(oldest, ago(this.settings.supersededRetention));
    this.audit.record(
      removed.map(({ id, asOfDate }) => ({
        objectType: EVALUATION,
        objectId: id,
        action: 'REMOVED',
        user: SYSTEM_CALLER.name,
        changes: changesBetween({ asOfDate }, undefined),
      })),
    );
  }
}
