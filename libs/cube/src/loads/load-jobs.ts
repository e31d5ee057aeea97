import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Upload, Uploads } from 'countersign/files/internal';
import { InvalidProblem, type JobContext, Jobs } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FactLoads, type FileLoad } from './fact-loads.js';
import { type Load, LoadRecords } from './load-records.js';

const LOAD_JOB = 'load-facts';

type QueuedLoad = Pick<FileLoad, 'server' | 'store' | 'mode' | 'asOfDate' | 'options'>;
type Payload = QueuedLoad & { readonly id: string; readonly file: Upload; readonly caller: Caller };

/** Loads that go on after their request is answered. They run one at a time, in the order in which they came. */
@Injectable()
export class LoadJobs implements OnModuleInit {
  constructor(
    private readonly jobs: Jobs,
    private readonly loads: FactLoads,
    private readonly records: LoadRecords,
    private readonly uploads: Uploads,
  ) {}

  onModuleInit(): void {
    // A load that failed is not tried again by itself: by then it could overwrite a newer one.
    this.jobs.handle<Payload>(LOAD_JOB, {
      run: (payload, job) => this.run({ ...payload, file: this.uploads.kept(payload.file) }, job),
      inOrder: true,
      maxAttempts: 1,
    });
  }

  /** Returns the job's id. */
  async enqueue(order: QueuedLoad, upload: Upload, caller: Caller): Promise<string> {
    const payload: Payload = { ...order, id: randomUUID(), file: await this.uploads.keep(upload), caller };
    return this.jobs.enqueue({ kind: LOAD_JOB, payload, owner: caller.name });
  }

  private async run({ caller, ...order }: Payload, job: JobContext): Promise<Load> {
    try {
      // After a crash between the load's commit and the job's, the load is there already.
      const done = await this.records.find(order.id);
      if (!done) await this.uploads.checkUnchanged(order.file);
      const load =
        done ??
        (await this.loads.load(
          { ...order, signal: job.signal, onProgress: (progress) => job.report(progress) },
          caller,
        ));
      // The load has been made, whatever becomes of its file. One that is left behind is swept up.
      await this.uploads.discard(order.file).catch(() => undefined);
      return load;
    } catch (error) {
      if (error instanceof InvalidProblem) await this.uploads.discard(order.file);
      throw error;
    }
  }
}
