import { Injectable } from '@nestjs/common';
import { Cron } from 'croner';
import { UnitOfWork } from '../database/unit-of-work.js';
import { Clock } from '../operations/clock.js';
import { Jobs } from './jobs.js';

/** Jobs that recur. Each turn is queued once among all servers, and turns missed while all were off make one. */
@Injectable()
export class JobSchedules {
  private readonly schedules = new Map<string, { pattern: string; cron: Cron; checkAt: Date }>();

  constructor(
    private readonly jobs: Jobs,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** Call it in `onModuleInit`, beside the handler of that kind. */
  add(kind: string, cronPattern: string, timeZone = 'UTC'): void {
    const cron = new Cron(cronPattern, { timezone: timeZone });
    this.schedules.set(kind, { pattern: `${cronPattern} ${timeZone}`, cron, checkAt: new Date(0) });
  }

  async enqueueDue(): Promise<void> {
    const now = this.clock.now();
    for (const [kind, schedule] of this.schedules) {
      const next = schedule.checkAt <= now && schedule.cron.nextRun(now);
      if (!next) continue;
      await this.unit.run(() => this.advance(kind, schedule.pattern, now, next));
      schedule.checkAt = next;
    }
  }

  private async advance(kind: string, pattern: string, now: Date, next: Date): Promise<void> {
    const due = await this.unit.query(
      'UPDATE job_schedule SET next_run_at = $3 WHERE kind = $1 AND next_run_at <= $2 RETURNING kind',
      [kind, now, next],
    );
    if (due.length > 0) await this.jobs.enqueue({ kind, coalesceKey: 'schedule' });
    await this.unit.query(
      `INSERT INTO job_schedule (kind, pattern, next_run_at) VALUES ($1, $2, $3)
       ON CONFLICT (kind) DO UPDATE SET pattern = $2, next_run_at = $3 WHERE job_schedule.pattern <> $2`,
      [kind, pattern, next],
    );
  }
}
