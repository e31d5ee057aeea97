import { Logger } from '@nestjs/common';
import type { UnitOfWork } from '../database/unit-of-work.js';
import { requestContext } from '../operations/request-context.js';
import { asProblem } from '../problems/as-problem.js';
import { UnavailableProblem } from '../problems/problem.js';
import type { ClaimedJob, JobQueueRepository } from './job-queue.repository.js';
import type { JobContext, JobHandler, JobProgress } from './job.js';

const DEFAULT_MAX_ATTEMPTS = 10;
/** A job that has been cut off this often, beyond its own attempts, is taken to be what kills the server. */
const MAX_CRASHES = 10;
const LONGEST_PAUSE_MS = 3_600_000;
const REPORT_INTERVAL_MS = 250;

/** One run of one job, from its claim to its recorded outcome. */
export class JobAttempt {
  readonly finished: Promise<void>;
  private readonly logger = new Logger('Jobs');
  private readonly abortion = new AbortController();
  private progress?: JobProgress;
  private reportTimer?: NodeJS.Timeout;

  constructor(
    readonly job: ClaimedJob,
    private readonly handler: JobHandler,
    private readonly queue: JobQueueRepository,
    private readonly unit: UnitOfWork,
  ) {
    this.finished = requestContext.run({ requestId: job.requestId ?? job.id }, () =>
      this.run()
        .catch((error: unknown) => this.recordFailure(error))
        .catch((error: unknown) => this.logger.error(`The outcome of job ${job.id} was not stored.`, error))
        .finally(() => clearTimeout(this.reportTimer)),
    );
  }

  abort(): void {
    this.abortion.abort();
  }

  private get maxAttempts(): number {
    return this.handler.maxAttempts ?? DEFAULT_MAX_ATTEMPTS;
  }

  private async run(): Promise<void> {
    const { job, handler } = this;
    if (job.attempts > this.maxAttempts + MAX_CRASHES) {
      throw new UnavailableProblem('The server died too often while this job ran.');
    }
    const context: JobContext = {
      id: job.id,
      attempt: job.attempts,
      signal: this.abortion.signal,
      report: (progress) => this.report(progress),
    };
    const work = async (): Promise<void> => this.queue.complete(job, await handler.run(job.payload, context));
    await (handler.transactional ? this.unit.run(work) : work());
  }

  private async recordFailure(error: unknown): Promise<void> {
    const { job } = this;
    if (this.abortion.signal.aborted) return this.queue.release(job);
    const problem = asProblem(error);
    const isRefusal = problem.status < 500 && problem.status !== 409;
    const isFinal = isRefusal || job.attempts >= this.maxAttempts;
    const level = isFinal && !isRefusal ? 'error' : 'warn';
    this.logger[level](`Attempt ${job.attempts} of the ${job.kind} job ${job.id} failed.`, error);
    const pause = Math.min(1000 * 2 ** (job.attempts - 1), LONGEST_PAUSE_MS);
    await this.queue.fail(job, problem, isFinal ? undefined : pause);
  }

  private report(progress: JobProgress): void {
    this.progress = progress;
    this.reportTimer ??= setTimeout(() => {
      this.reportTimer = undefined;
      // Progress is a courtesy. If the database is down, the job itself will say so.
      this.queue.report(this.job, this.progress ?? progress).catch(() => undefined);
    }, REPORT_INTERVAL_MS);
  }
}
