import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { Registry } from '../registries/registry.js';
import { BroadcastService } from '../database/broadcast.service.js';
import { UnitOfWork } from '../database/unit-of-work.js';
import { Clock } from '../operations/clock.js';
import { currentRequestId } from '../operations/request-context.js';
import { TooOftenProblem } from '../problems/problem.js';
import { JobSettings } from '../settings/platform-settings.js';
import type { Job, JobFilter, JobHandler, JobRequest } from './job.js';
import { JobsRepository } from './jobs.repository.js';

export const JOB_QUEUED = 'job-queued';
export const JOB_CANCELLED = 'job-cancelled';

/** The code for each kind of job. */
@Injectable()
export class JobHandlers extends Registry<JobHandler> {
  constructor() {
    super('kind of job');
  }
}

/**
 * Work that outlives a request and survives a crash. A job is a row, written in the transaction that causes it.
 *
 * @example
 * jobs.handle<{ id: string }>('send-report', { run: ({ id }) => reports.send(id) }); // or `@HandlesJob`
 * await jobs.enqueue({ kind: 'send-report', payload: { id } });
 */
@Injectable()
export class JobsService {
  constructor(
    private readonly handlers: JobHandlers,
    private readonly repository: JobsRepository,
    private readonly unit: UnitOfWork,
    private readonly broadcast: BroadcastService,
    private readonly clock: Clock,
    private readonly settings: JobSettings,
  ) {}

  handle<Payload>(kind: string, handler: JobHandler<Payload>): void {
    this.handlers.register(kind, handler);
  }

  async enqueue<Payload>(request: JobRequest<Payload>): Promise<string> {
    const [id] = await this.enqueueAll([request]);
    return id as string;
  }

  /** Any number of jobs in one statement. Returns their ids in order. */
  async enqueueAll(requests: readonly JobRequest[]): Promise<string[]> {
    if (requests.length === 0) return [];
    const now = this.clock.now();
    const ids = requests.map(() => randomUUID());
    await this.unit.run(async () => {
      await this.repository.insertAll(ids, requests, currentRequestId(), now);
      for (const owner of new Set(requests.map((request) => request.owner))) await this.checkBacklog(owner);
      await this.broadcast.publish(JOB_QUEUED);
    });
    return ids;
  }

  async find(id: string): Promise<Job | undefined> {
    const [job] = await this.findAll([id]);
    return job;
  }

  /** Those that exist, in no order. */
  findAll(ids: readonly string[]): Promise<Job[]> {
    return this.repository.findAll(ids.filter((id) => isUUID(id)));
  }

  /** Newest first. */
  list(filter: JobFilter): Promise<(Job & { position: string })[]> {
    return this.repository.list(filter);
  }

  /** Ends a job that has not finished, and signals its handler. Returns whether there was one. */
  cancel(id: string): Promise<boolean> {
    return this.change(id, JOB_CANCELLED, () => this.repository.cancel(id, this.clock.now()));
  }

  /** Cancels a job only if it has not started, so that none of its work can have been done. Returns whether it did. */
  withdraw(id: string): Promise<boolean> {
    return this.change(id, JOB_CANCELLED, () => this.repository.withdraw(id, this.clock.now()));
  }

  /** Gives a failed job a fresh round of attempts. Returns whether there was one. */
  retry(id: string): Promise<boolean> {
    return this.change(id, JOB_QUEUED, () => this.repository.retry(id, this.clock.now()));
  }

  private async change(id: string, topic: string, update: () => Promise<boolean>): Promise<boolean> {
    if (!isUUID(id)) return false;
    return this.unit.run(async () => {
      const changed = await update();
      if (changed) await this.broadcast.publish(topic, id);
      return changed;
    });
  }

  private async checkBacklog(owner: string | undefined): Promise<void> {
    const { maxQueued } = this.settings;
    if (owner === undefined || !(await this.repository.hasMoreUnfinishedThan(owner, maxQueued))) return;
    throw new TooOftenProblem(
      `A caller may have ${maxQueued} unfinished jobs. The setting jobs.max-queued gives this bound.`,
      10,
    );
  }
}
