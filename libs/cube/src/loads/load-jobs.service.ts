import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Upload, UploadsService } from 'countersign/files/internal';
import { HandlesJob, InvalidProblem, type JobContext, JobsService } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { FactLoadsService, type FileLoad } from './fact-loads.service.js';
import { LoadHistoryService } from './load-history.service.js';
import type { Load } from './load.entity.js';

const LOAD_JOB = 'load-facts';

type QueuedLoad = Pick<
  FileLoad,
  'server' | 'store' | 'mode' | 'asOfDate' | 'feed' | 'expectRows' | 'expectTotal' | 'options'
>;
type Payload = QueuedLoad & { readonly id: string; readonly file: Upload; readonly caller: Caller };

/** Loads that go on after their request is answered. They run one at a time, in the order in which they came. */
@Injectable()
export class LoadJobsService {
  constructor(
    private readonly jobs: JobsService,
    private readonly loads: FactLoadsService,
    private readonly history: LoadHistoryService,
    private readonly uploads: UploadsService,
  ) {}

  /** Returns the job's id. */
  async enqueue(order: QueuedLoad, upload: Upload, caller: Caller): Promise<string> {
    const payload: Payload = { ...order, id: randomUUID(), file: await this.uploads.keep(upload), caller };
    return this.jobs.enqueue({ kind: LOAD_JOB, payload, owner: caller.name });
  }

  /** A load that failed is not tried again by itself: by then it could overwrite a newer one. */
  @HandlesJob(LOAD_JOB, { inOrder: true, maxAttempts: 1 })
  async run({ caller, file, ...rest }: Payload, job: JobContext): Promise<Load> {
    const order = { ...rest, file: this.uploads.kept(file) };
    try {
      // After a crash between the load's commit and the job's, the load is there already.
      const done = await this.history.find(order.id, caller);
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
