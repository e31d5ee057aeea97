import { Injectable } from '@nestjs/common';
import { Cron } from 'croner';
import { UnitOfWork } from '../database/unit-of-work.js';
import { Clock } from '../operations/clock.js';
import { JobSchedulesRepository } from './job-schedules.repository.js';
import { JobsService } from './jobs.service.js';

/** Jobs that recur. Each run is queued once among all servers, and runs missed while all were off make one. */
@Injectable()
export class JobSchedulesService {
  private readonly schedules = new Map<string, { pattern: string; cron: Cron; checkAt: Date }>();

  constructor(
    private readonly jobs: JobsService,
    private readonly repository: JobSchedulesRepository,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** For a pattern from the settings: call it in `onModuleInit`. A fixed one is the `schedule` of `@HandlesJob`. */
  add(kind: string, cronPattern: string, timeZone = 'UTC'): void {
    const cron = new Cron(cronPattern, { timezone: timeZone });
    this.schedules.set(kind, { pattern: `${cronPattern} ${timeZone}`, cron, checkAt: new Date(0) });
  }

  async enqueueDue(): Promise<void> {
    const now = this.clock.now();
    for (const [kind, schedule] of this.schedules) {
      const next = schedule.checkAt <= now && schedule.cron.nextRun(now);
      if (!next) continue;
      await this.unit.run(async () => {
        const wasDue = await this.repository.advance(
          { kind, pattern: schedule.pattern, nextRunAt: next },
          now,
        );
        if (wasDue) await this.jobs.enqueue({ kind, coalesceKey: 'schedule' });
      });
      schedule.checkAt = next;
    }
  }
}
