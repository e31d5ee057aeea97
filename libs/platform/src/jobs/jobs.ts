import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { isUUID } from 'class-validator';
import { Registry } from '../bindings/registry.js';
import { Broadcast } from '../database/broadcast.js';
import { UnitOfWork } from '../database/unit-of-work.js';
import { Clock } from '../operations/clock.js';
import { currentRequestId } from '../operations/request-context.js';
import { TooOftenProblem } from '../problems/problem.js';
import { JobSettings } from '../settings/platform-settings.js';
import type { Job, JobHandler, JobRequest, JobStatus } from './job.js';

export const JOB_QUEUED = 'job-queued';
export const JOB_CANCELLED = 'job-cancelled';

const COLUMNS = `id, kind, status, owner, attempts, progress, result, error,
  created_at AS "createdAt", finished_at AS "finishedAt"`;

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
export class Jobs {
  constructor(
    private readonly handlers: JobHandlers,
    private readonly unit: UnitOfWork,
    private readonly broadcast: Broadcast,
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
      await this.unit.query(
        `INSERT INTO job (id, kind, payload, owner, priority, coalesce_key, run_at, request_id, created_at)
         SELECT *, $8::text, $9::timestamptz
         FROM unnest($1::uuid[], $2::text[], $3::json[], $4::text[], $5::int[], $6::text[], $7::timestamptz[])`,
        [
          ids,
          requests.map(({ kind }) => kind),
          requests.map(({ payload }) => JSON.stringify(payload ?? null)),
          requests.map(({ owner }) => owner),
          requests.map(({ priority }) => priority ?? 0),
          requests.map(({ coalesceKey }) => coalesceKey),
          requests.map(({ runAt }) => runAt ?? now),
          currentRequestId(),
          now,
        ],
      );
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
    return this.unit.query(`SELECT ${COLUMNS} FROM job WHERE id = ANY($1)`, [ids.filter((id) => isUUID(id))]);
  }

  /** Newest first. `before` is the `position` of the last job of the page before. */
  list(filter: {
    owner?: string;
    status?: JobStatus;
    before?: string;
    count: number;
  }): Promise<(Job & { position: string })[]> {
    return this.unit.query(
      `SELECT ${COLUMNS}, position FROM job
       WHERE ($1::text IS NULL OR owner = $1) AND ($2::text IS NULL OR status = $2)
         AND ($3::bigint IS NULL OR position < $3)
       ORDER BY position DESC LIMIT $4`,
      [filter.owner, filter.status, filter.before, filter.count],
    );
  }

  /** Ends a job that has not finished, and signals its handler. Returns whether there was one. */
  cancel(id: string): Promise<boolean> {
    return this.change(id, JOB_CANCELLED, `status = 'CANCELLED', finished_at = $2`, ['QUEUED', 'RUNNING']);
  }

  /** Gives a failed job a fresh round of attempts. Returns whether there was one. */
  retry(id: string): Promise<boolean> {
    const assignments = `status = 'QUEUED', attempts = 0, run_at = $2, finished_at = NULL`;
    return this.change(id, JOB_QUEUED, assignments, ['FAILED']);
  }

  private async change(id: string, topic: string, assignments: string, from: JobStatus[]): Promise<boolean> {
    if (!isUUID(id)) return false;
    const changed = await this.unit.query(
      `UPDATE job SET ${assignments} WHERE id = $1 AND status = ANY($3) RETURNING id`,
      [id, this.clock.now(), from],
    );
    if (changed.length > 0) await this.broadcast.publish(topic, id);
    return changed.length > 0;
  }

  private async checkBacklog(owner: string | undefined): Promise<void> {
    if (owner === undefined) return;
    const { maxQueued } = this.settings;
    const excess = await this.unit.query(
      `SELECT 1 FROM job WHERE owner = $1 AND (status = 'QUEUED' OR status = 'RUNNING') OFFSET $2 LIMIT 1`,
      [owner, maxQueued],
    );
    if (excess.length === 0) return;
    throw new TooOftenProblem(
      `A caller may have ${maxQueued} unfinished jobs. The setting jobs.max-queued gives this bound.`,
      10,
    );
  }
}
