import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Clock, JobsService, JobSchedulesService, UnitOfWork } from 'countersign/platform/internal';
import { ExtractionSettings } from '../extraction-settings.js';
import { OutputFolderService } from '../output/output-folder.service.js';
import { isFinished } from './task-status.js';
import type { TaskOwner } from './task-owner.js';
import { TasksRepository } from './tasks.repository.js';

const SWEEP_JOB = 'remove-old-extracts';
const SWEPT_AT_ONCE = 500;

/** Removes the tasks that finished longer ago than the retention, with their files. */
@Injectable()
export class RetentionService implements OnModuleInit {
  constructor(
    private readonly repository: TasksRepository,
    private readonly output: OutputFolderService,
    private readonly jobs: JobsService,
    private readonly schedules: JobSchedulesService,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
    private readonly settings: ExtractionSettings,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(SWEEP_JOB, { run: () => this.clearOld() });
    this.schedules.add(SWEEP_JOB, this.settings.sweep);
  }

  /** Clears one owner's, or else everyone's, and returns how many. */
  async clearOld(owner?: TaskOwner): Promise<number> {
    const limit = new Date(this.clock.now().getTime() - this.settings.retention);
    const filter = { owner, submittedBefore: limit, count: SWEPT_AT_ONCE };
    let cleared = 0;
    for (let tasks = await this.repository.list(filter); tasks.length > 0;) {
      const jobs = new Map((await this.jobs.findAll(tasks.map(({ id }) => id))).map((job) => [job.id, job]));
      const old = tasks.filter(({ id }) => {
        const job = jobs.get(id);
        return !job || (isFinished(job) && (job.finishedAt ?? limit) <= limit);
      });
      for (const { id, outcome } of old) await this.output.remove(id, outcome ?? undefined);
      if (old.length > 0) await this.unit.run(() => this.repository.remove(old.map(({ id }) => id)));
      cleared += old.length;
      tasks = await this.repository.list({ ...filter, before: tasks.at(-1)?.position });
    }
    return cleared;
  }
}
