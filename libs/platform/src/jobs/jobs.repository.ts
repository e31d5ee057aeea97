import { Injectable } from '@nestjs/common';
import { Any, LessThan, MoreThanOrEqual } from 'typeorm';
import { UnitOfWork } from '../database/unit-of-work.js';
import { JobEntity } from './job.entity.js';
import type { Job, JobFilter, JobRequest } from './job.js';

/** What a job's owner may see, which leaves out the payload. */
const SHOWN = {
  id: true,
  kind: true,
  status: true,
  owner: true,
  attempts: true,
  progress: true,
  result: true,
  error: true,
  createdAt: true,
  finishedAt: true,
} satisfies Record<keyof Job, true>;

/** Jobs as those who ask for them see them. */
@Injectable()
export class JobsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  async insertAll(
    ids: readonly string[],
    requests: readonly JobRequest[],
    requestId: string | undefined,
    now: Date,
  ): Promise<void> {
    await this.unit.execute(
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
        requestId,
        now,
      ],
    );
  }

  async hasMoreUnfinishedThan(owner: string, count: number): Promise<boolean> {
    const excess = await this.unit.query(
      `SELECT 1 FROM job WHERE owner = $1 AND (status = 'QUEUED' OR status = 'RUNNING') OFFSET $2 LIMIT 1`,
      [owner, count],
    );
    return excess.length > 0;
  }

  findAll(ids: string[]): Promise<Job[]> {
    return this.unit.reader(JobEntity).find({ select: SHOWN, where: { id: Any(ids) } });
  }

  list({ owner, since, status, before, count }: JobFilter): Promise<(Job & { position: string })[]> {
    return this.unit.reader(JobEntity).find({
      select: { ...SHOWN, position: true },
      where: {
        ...(typeof owner === 'string' && { owner }),
        ...(since && { createdAt: MoreThanOrEqual(since) }),
        ...(status && { status }),
        ...(before && { position: LessThan(before) }),
      },
      order: { position: 'DESC' },
      take: count,
    });
  }

  async cancel(id: string, now: Date): Promise<boolean> {
    const { affected } = await this.unit
      .writer(JobEntity)
      .update({ id, status: Any(['QUEUED', 'RUNNING']) }, { status: 'CANCELLED', finishedAt: now });
    return affected === 1;
  }

  async withdraw(id: string, now: Date): Promise<boolean> {
    const { affected } = await this.unit
      .writer(JobEntity)
      .update({ id, status: 'QUEUED', attempts: 0 }, { status: 'CANCELLED', finishedAt: now });
    return affected === 1;
  }

  async retry(id: string, now: Date): Promise<boolean> {
    const { affected } = await this.unit
      .writer(JobEntity)
      .update({ id, status: 'FAILED' }, { status: 'QUEUED', attempts: 0, runAt: now, finishedAt: null });
    return affected === 1;
  }
}
