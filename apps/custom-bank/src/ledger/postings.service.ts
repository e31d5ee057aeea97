import { Injectable } from '@nestjs/common';
import { type LoadEvent, LoadListener } from 'countersign/cube';
import {
  type BusinessDate,
  HandlesJob,
  HealthProbe,
  JobsService,
  Metrics,
  UnitOfWork,
} from 'countersign/platform';
import { ApprovalListener, type SignOffTask } from 'countersign/sign-off';
import { Counter } from 'prom-client';
import type { Posting } from './posting.entity.js';
import { PostingsRepository } from './postings.repository.js';

const POST = 'post-to-ledger';

/** Tells the ledger of each approval and reopening. A table stands in for the ledger. */
@Injectable()
export class PostingsService {
  private readonly posted: Counter;

  constructor(
    private readonly postings: PostingsRepository,
    private readonly jobs: JobsService,
    private readonly unit: UnitOfWork,
    metrics: Metrics,
  ) {
    this.posted = new Counter({ name: 'bank_postings_total', help: 'Postings', registers: [metrics] });
  }

  on(asOfDate: BusinessDate): Promise<Posting[]> {
    return this.postings.on(asOfDate);
  }

  /** The job is queued in the approval's transaction, so a ledger that is away delays no approval and misses none. */
  @ApprovalListener('ledger')
  async queue(tasks: readonly SignOffTask[], change: Posting['change']): Promise<void> {
    const postings = tasks.map(({ id, asOfDate }): Posting => ({ taskId: id, asOfDate, change }));
    await this.jobs.enqueueAll(postings.map((payload) => ({ kind: POST, payload })));
  }

  @HandlesJob(POST, { transactional: true, inOrder: true })
  async post(posting: Posting): Promise<void> {
    await this.postings.add(posting);
    this.unit.afterCommit(() => this.posted.inc());
  }

  @LoadListener('ledger')
  async warnIfPosted(load: LoadEvent): Promise<void> {
    for (const date of load.dates)
      if ((await this.on(date)).length > 0) load.warn(`The ledger has postings for ${date} already.`);
  }

  @HealthProbe('ledger', { essential: false })
  async probe(): Promise<void> {
    await this.postings.hasAny();
  }
}
