export type JobStatus = 'QUEUED' | 'RUNNING' | 'COMPLETED' | 'FAILED' | 'CANCELLED';

export interface JobRequest<Payload = unknown> {
  readonly kind: string;
  /** Plain JSON. */
  readonly payload?: Payload;
  /** Who asked for it. They, and administrators, can follow it at `jobs/{id}`. */
  readonly owner?: string;
  /** Higher runs first. 0 by default. */
  readonly priority?: number;
  readonly runAt?: Date;
  /** Due jobs of one kind with the same key run as one, after all the transactions that asked for them. */
  readonly coalesceKey?: string;
}

export interface JobProgress {
  readonly step: string;
  readonly done?: number;
  readonly total?: number;
}

export interface JobContext {
  readonly id: string;
  /** From 1. */
  readonly attempt: number;
  /** Fires when the job is cancelled, or the server stops. After a stop the job runs again. */
  readonly signal: AbortSignal;
  /** Cheap enough to call often: only the latest is stored, a few times a second. */
  report(progress: JobProgress): void;
}

export interface JobHandler<Payload = never> {
  /** What it returns is the job's result, as JSON. */
  run(payload: Payload, job: JobContext): Promise<unknown>;
  /**
   * Runs in one transaction with the job's completion, so that its changes to the database happen exactly once.
   * Any other job runs at least once, and may be repeated after a crash.
   */
  readonly transactional?: boolean;
  /** 10 by default, with pauses that double from a second to an hour. A refusal (4xx but 409) is final at once. */
  readonly maxAttempts?: number;
  /** The most that one server runs at a time. */
  readonly concurrency?: number;
  /** A job of this kind starts only when those queued before it have ended, on whichever server. */
  readonly inOrder?: boolean;
}

export interface Job {
  readonly id: string;
  readonly kind: string;
  readonly status: JobStatus;
  readonly owner: string | null;
  readonly attempts: number;
  readonly progress: JobProgress | null;
  readonly result: unknown;
  /** The problem that the last attempt met, as a request would have been answered. */
  readonly error: { readonly status: number; readonly detail: string } | null;
  readonly createdAt: Date;
  readonly finishedAt: Date | null;
}

export interface JobFilter {
  readonly owner?: string;
  /** Leaves out those that were queued before it. */
  readonly since?: Date;
  readonly status?: JobStatus;
  /** The `position` of the last job of the page before. */
  readonly before?: string;
  readonly count: number;
}
