import { AsyncResource } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { BroadcastService } from '../database/broadcast.service.js';
import { UnitOfWork } from '../database/unit-of-work.js';
import { Resources } from '../operations/resources.js';
import { messageOf } from '../problems/error-text.js';
import { JobSettings } from '../settings/platform-settings.js';
import { JobAttempt } from './job-attempt.js';
import { JobQueueRepository } from './job-queue.repository.js';
import { JobSchedulesService } from './job-schedules.service.js';
import { HandlesJob } from './job.decorators.js';
import { JOB_CANCELLED, JOB_QUEUED, JobHandlers } from './jobs.service.js';

const STOP_GRACE_MS = 10_000;
const MAX_DRAIN_ROUNDS = 10_000;

/** Runs due jobs on this server. It wakes when one is queued, and polls in case that message was lost. */
@Injectable()
export class JobRunnerService implements OnModuleDestroy {
  private readonly logger = new Logger('Jobs');
  private readonly running = new Map<string, JobAttempt>();
  /** Jobs never inherit the request or the transaction of whoever woke the runner. */
  private readonly ownContext = new AsyncResource('JobRunner');
  private lastRound: Promise<unknown> = Promise.resolve();
  private waitingRound?: Promise<number>;
  private poll?: NodeJS.Timeout;
  private isStarted = false;

  constructor(
    private readonly handlers: JobHandlers,
    private readonly queue: JobQueueRepository,
    private readonly schedules: JobSchedulesService,
    private readonly broadcast: BroadcastService,
    private readonly unit: UnitOfWork,
    private readonly resources: Resources,
    private readonly settings: JobSettings,
  ) {}

  @HandlesJob('remove-old-jobs', { schedule: '17 * * * *' })
  removeOldJobs(): Promise<void> {
    return this.queue.removeFinished(this.settings.retention);
  }

  /** Called once every library has started. */
  start(): void {
    this.isStarted = true;
    this.resources.add('the job runner', () => this.onModuleDestroy());
    this.broadcast.subscribe(JOB_QUEUED, () => this.wake());
    this.broadcast.subscribe<string>(JOB_CANCELLED, (id) => this.running.get(id)?.abort());
    this.poll = setInterval(() => this.wake(), this.settings.pollInterval);
    this.wake();
  }

  async onModuleDestroy(): Promise<void> {
    if (!this.isStarted) return;
    this.isStarted = false;
    clearInterval(this.poll);
    await this.lastRound;
    const attempts = [...this.running.values()];
    attempts.forEach((attempt) => attempt.abort());
    const finished = Promise.all(attempts.map((attempt) => attempt.finished));
    await Promise.race([finished, sleep(STOP_GRACE_MS, undefined, { ref: false })]);
  }

  /** Returns when no job is due or running on this server, the jobs that those jobs queued included. */
  async drain(): Promise<void> {
    for (let round = 0; round < MAX_DRAIN_ROUNDS; round++) {
      await Promise.all([...this.running.values()].map((attempt) => attempt.finished));
      if ((await this.nextRound()) === 0) return;
    }
    throw new Error('Jobs keep queueing further jobs.');
  }

  private wake(): void {
    this.nextRound().catch((error: unknown) => this.logger.warn(`Jobs cannot be read: ${messageOf(error)}`));
  }

  /** Rounds run one at a time, and all who ask while one is under way share the next. */
  private nextRound(): Promise<number> {
    this.waitingRound ??= this.ownContext.runInAsyncScope(async () => {
      await this.lastRound;
      this.waitingRound = undefined;
      const round = this.startDueJobs();
      this.lastRound = round.catch(() => undefined);
      return round;
    });
    return this.waitingRound;
  }

  /** Returns how many jobs ran at some moment of the round. */
  private async startDueJobs(): Promise<number> {
    if (!this.isStarted) return 0;
    let active = this.running.size;
    await this.queue.reclaim([...this.running.keys()]);
    await this.schedules.enqueueDue();
    const kindsInOrder = this.handlers.keys().filter((kind) => this.handlers.get(kind).inOrder);
    while (this.isStarted && this.running.size < this.settings.concurrency) {
      const job = await this.queue.claim(this.kindsWithRoom(), kindsInOrder);
      if (!job) break;
      const attempt = new JobAttempt(job, this.handlers.get(job.kind), this.queue, this.unit);
      this.running.set(job.id, attempt);
      active++;
      void attempt.finished.then(() => {
        if (this.running.get(job.id) === attempt) this.running.delete(job.id);
        this.wake();
      });
    }
    return active;
  }

  private kindsWithRoom(): string[] {
    const busy = [...this.running.values()].map(({ job }) => job.kind);
    return this.handlers.keys().filter((kind) => {
      const { concurrency = Infinity } = this.handlers.get(kind);
      return busy.filter((other) => other === kind).length < concurrency;
    });
  }
}
