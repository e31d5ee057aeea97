import { Injectable } from '@nestjs/common';
import { BroadcastService } from '../database/broadcast.service.js';
import { LIVE_SERVERS } from '../database/sessions.repository.js';
import { UnitOfWork } from '../database/unit-of-work.js';
import { Clock } from '../operations/clock.js';
import type { Problem } from '../problems/problem.js';
import type { JobProgress } from './job.js';

export interface ClaimedJob {
  readonly id: string;
  readonly kind: string;
  readonly payload: never;
  readonly attempts: number;
  readonly requestId: string | null;
}

/** Holds while an attempt still owns its job, which may have been cancelled or taken for abandoned meanwhile. */
const STILL_OURS = `id = $1 AND attempts = $2 AND status = 'RUNNING'`;

/** The statements by which a server takes jobs and gives them back. */
@Injectable()
export class JobQueueRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly broadcast: BroadcastService,
    private readonly clock: Clock,
  ) {}

  /** Takes the most urgent due job of these kinds, and drops the due ones that it stands for. */
  async claim(kinds: readonly string[], kindsInOrder: readonly string[]): Promise<ClaimedJob | undefined> {
    const [job] = await this.write<ClaimedJob>(
      `WITH next AS (
         SELECT id, kind, coalesce_key FROM job WHERE status = 'QUEUED' AND run_at <= $1 AND kind = ANY($2)
           AND (kind <> ALL($4) OR position = ANY(ARRAY(
             SELECT min(position) FROM job WHERE kind = ANY($4) AND (status = 'QUEUED' OR status = 'RUNNING') GROUP BY kind)))
         ORDER BY priority DESC, position LIMIT 1 FOR UPDATE SKIP LOCKED
       ), coalesced AS (
         DELETE FROM job WHERE id IN (
           SELECT twin.id FROM job twin JOIN next USING (kind, coalesce_key)
           WHERE twin.status = 'QUEUED' AND twin.run_at <= $1 AND twin.id <> next.id
           FOR UPDATE OF twin SKIP LOCKED)
       )
       UPDATE job SET status = 'RUNNING', attempts = attempts + 1, server_id = $3 FROM next WHERE job.id = next.id
       RETURNING job.id, job.kind, payload, attempts, request_id AS "requestId"`,
      [this.clock.now(), kinds, this.broadcast.serverId, kindsInOrder],
    );
    return job;
  }

  /** Queues again what a dead server was running, and what this one lost track of while the database was down. */
  async reclaim(stillRunning: readonly string[]): Promise<void> {
    await this.write(
      `UPDATE job SET status = 'QUEUED' WHERE status = 'RUNNING'
       AND CASE WHEN server_id = $1 THEN id <> ALL($2) ELSE server_id NOT IN (${LIVE_SERVERS}) END`,
      [this.broadcast.serverId, stillRunning],
    );
  }

  async complete(job: ClaimedJob, result: unknown): Promise<void> {
    const completed = await this.write(
      `UPDATE job SET status = 'COMPLETED', result = $3, error = NULL, finished_at = $4
       WHERE ${STILL_OURS} RETURNING id`,
      [job.id, job.attempts, JSON.stringify(result ?? null), this.clock.now()],
    );
    if (completed.length === 0) throw new Error('The job was cancelled or taken over while it ran.');
  }

  /** Without a pause the failure is final. */
  async fail(job: ClaimedJob, problem: Problem, pauseMs?: number): Promise<void> {
    const error = JSON.stringify({ ...problem.extensions, status: problem.status, detail: problem.message });
    const when = new Date(this.clock.now().getTime() + (pauseMs ?? 0));
    const outcome = pauseMs === undefined ? `'FAILED', finished_at = $4` : `'QUEUED', run_at = $4`;
    await this.write(`UPDATE job SET error = $3, status = ${outcome} WHERE ${STILL_OURS}`, [
      job.id,
      job.attempts,
      error,
      when,
    ]);
  }

  /** Gives a job back without counting the attempt. */
  async release(job: ClaimedJob): Promise<void> {
    await this.write(`UPDATE job SET status = 'QUEUED', attempts = attempts - 1 WHERE ${STILL_OURS}`, [
      job.id,
      job.attempts,
    ]);
  }

  /** It skips a locked row rather than wait, so that it never holds a connection of the small side pool. */
  async report(job: ClaimedJob, progress: JobProgress): Promise<void> {
    await this.unit.onSidePool(() =>
      this.unit.execute(
        `UPDATE job SET progress = $3 WHERE id = (SELECT id FROM job WHERE ${STILL_OURS} FOR UPDATE SKIP LOCKED)`,
        [job.id, job.attempts, JSON.stringify(progress)],
      ),
    );
  }

  /** Failed jobs that nobody owns stay, for an administrator to see. */
  async removeFinished(olderThanMs: number): Promise<void> {
    await this.write(`DELETE FROM job WHERE finished_at < $1 AND (status <> 'FAILED' OR owner IS NOT NULL)`, [
      new Date(this.clock.now().getTime() - olderThanMs),
    ]);
  }

  /** Each statement stands alone. Only the completion of a transactional job finds a transaction to join. */
  private write<Row>(sql: string, parameters: readonly unknown[]): Promise<Row[]> {
    return this.unit.run(() => this.unit.execute<Row>(sql, parameters));
  }
}
