import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type LoadEvent, LoadListeners } from 'countersign/cube';
import { type BusinessDate, Health, Jobs, Metrics, UnitOfWork } from 'countersign/platform';
import { ApprovalListeners } from 'countersign/sign-off';
import { Counter } from 'prom-client';

export interface Posting {
  readonly taskId: string;
  readonly asOfDate: BusinessDate;
  readonly change: 'approved' | 'reopened';
}

const POST = 'post-to-ledger';

/** Tells the ledger of each approval and reopening. A table stands in for the ledger. */
@Injectable()
export class Postings implements OnModuleInit {
  constructor(
    private readonly approvals: ApprovalListeners,
    private readonly loads: LoadListeners,
    private readonly jobs: Jobs,
    private readonly unit: UnitOfWork,
    private readonly health: Health,
    private readonly metrics: Metrics,
  ) {}

  onModuleInit(): void {
    // The job is queued in the approval's transaction, so a ledger that is away delays no approval and misses none.
    this.approvals.register('ledger', async (tasks, change) => {
      const postings = tasks.map(({ id, asOfDate }): Posting => ({ taskId: id, asOfDate, change }));
      await this.jobs.enqueueAll(postings.map((payload) => ({ kind: POST, payload })));
    });
    const posted = new Counter({ name: 'bank_postings_total', help: 'Postings', registers: [this.metrics] });
    this.jobs.handle<Posting>(POST, {
      transactional: true,
      inOrder: true,
      run: async (posting) => {
        await this.post(posting);
        this.unit.afterCommit(() => posted.inc());
      },
    });
    this.loads.register('ledger', (load) => this.warnIfPosted(load));
    this.health.register('ledger', () => this.unit.query('SELECT FROM bank_posting LIMIT 1'), {
      essential: false,
    });
  }

  on(asOfDate: BusinessDate): Promise<Posting[]> {
    return this.unit.query<Posting>(
      `SELECT task_id AS "taskId", as_of_date::text AS "asOfDate", change FROM bank_posting
       WHERE as_of_date = $1 ORDER BY position`,
      [asOfDate],
    );
  }

  private async post({ taskId, asOfDate, change }: Posting): Promise<void> {
    const sql = 'INSERT INTO bank_posting (task_id, as_of_date, change) VALUES ($1, $2, $3)';
    await this.unit.query(sql, [taskId, asOfDate, change]);
  }

  private async warnIfPosted(load: LoadEvent): Promise<void> {
    for (const date of load.dates)
      if ((await this.on(date)).length > 0) load.warn(`The ledger has postings for ${date} already.`);
  }
}
