import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  Clock,
  Jobs,
  JobSchedules,
  UnitOfWork,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { EvaluationSettings } from '../evaluation/evaluation-settings.js';

const REMOVE_OLD_RESULTS = 'remove-old-results';
const HOURLY = '17 * * * *';

/** Removes old evaluations with their results. Incidents, their runs and the audit record are kept for good. */
@Injectable()
export class ResultRetention implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly jobs: Jobs,
    private readonly schedules: JobSchedules,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly settings: EvaluationSettings,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(REMOVE_OLD_RESULTS, {
      run: () => this.removeOld(),
      transactional: true,
      concurrency: 1,
    });
    this.schedules.add(REMOVE_OLD_RESULTS, HOURLY);
  }

  private async removeOld(): Promise<void> {
    const ago = (milliseconds: number): Date =>
      new Date(Math.max(0, this.clock.now().getTime() - milliseconds));
    const removed = await this.unit.query<{ id: string; asOfDate: string }>(
      `DELETE FROM limit_evaluation evaluation
       WHERE evaluated_at < $1
          OR evaluated_at < $2 AND trigger IN ('SCHEDULE', 'LOAD') AND NOT EXISTS (
            SELECT FROM limit_evaluation_part part WHERE part.evaluation_id = evaluation.id AND NOT EXISTS (
              SELECT FROM limit_evaluation_part later
              WHERE (later.structure_id, later.as_of_date) = (part.structure_id, part.as_of_date) AND later.id > part.id))
       RETURNING id, as_of_date AS "asOfDate"`,
      [ago(this.settings.retention), ago(this.settings.supersededRetention)],
    );
    this.audit.record(
      removed.map(({ id, asOfDate }) => ({
        objectType: 'evaluation',
        objectId: id,
        action: 'REMOVED',
        user: SYSTEM_CALLER.name,
        changes: changesBetween({ asOfDate }, undefined),
      })),
    );
  }
}
