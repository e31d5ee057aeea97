import { Injectable } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import { UnitOfWork } from '../database/unit-of-work.js';
import { JobScheduleEntity } from './job-schedule.entity.js';

@Injectable()
export class JobSchedulesRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Stores the next run of a schedule that is due, new or changed. Of all servers, one is told that it was due. */
  async advance({ kind, pattern, nextRunAt }: JobScheduleEntity, now: Date): Promise<boolean> {
    const { affected } = await this.unit
      .writer(JobScheduleEntity)
      .update({ kind, nextRunAt: LessThanOrEqual(now) }, { nextRunAt });
    await this.unit.execute(
      `INSERT INTO job_schedule (kind, pattern, next_run_at) VALUES ($1, $2, $3)
       ON CONFLICT (kind) DO UPDATE SET pattern = $2, next_run_at = $3 WHERE job_schedule.pattern <> $2`,
      [kind, pattern, nextRunAt],
    );
    return affected === 1;
  }
}
