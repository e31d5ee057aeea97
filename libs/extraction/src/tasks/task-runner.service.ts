import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  codeOf,
  type JobContext,
  JobsService,
  messageOf,
  UnavailableProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { ExtractionSettings } from '../extraction-settings.js';
import { PRIORITIES, type Priority } from '../orders/order.js';
import { defaultFileName } from '../output/file-name.js';
import { OutputFolderService } from '../output/output-folder.service.js';
import { SplitFiles } from '../output/split-files.js';
import { type OrderPlan, OrderPlannerService, type Work } from '../planning/order-planner.service.js';
import { withinTimeLimit } from '../queries/time-limit.js';
import type { Outcome } from './extraction-task.entity.js';
import { TasksRepository } from './tasks.repository.js';
import { writeAnswer } from './write-answer.js';

const EXTRACTION_JOB = 'extract';

const SPACE_CHECK_MS = 100;
const FOLDER_FAULTS = ['EACCES', 'EPERM', 'EROFS', 'EDQUOT', 'EFBIG', 'EIO'];

interface Attempt {
  readonly work: Work;
  readonly job: JobContext;
  readonly plan: OrderPlan;
  readonly folder: string;
  readonly files: SplitFiles;
  readonly signal: AbortSignal;
}

/** Queues tasks and runs them. One that a crash or a stop cut off is run again, and what it had written is dropped. */
@Injectable()
export class TaskRunnerService implements OnModuleInit {
  private readonly logger = new Logger('Extraction');

  constructor(
    private readonly planner: OrderPlannerService,
    private readonly repository: TasksRepository,
    private readonly output: OutputFolderService,
    private readonly jobs: JobsService,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly settings: ExtractionSettings,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<Work>(EXTRACTION_JOB, {
      run: (work, job) => this.run(work, job).catch(explainFolderFault),
      concurrency: this.settings.concurrency,
      maxAttempts: 1,
    });
  }

  /** Queues work that has been checked, and returns the tasks' ids. */
  enqueue(works: readonly Work[], owner: string): Promise<string[]> {
    return this.unit.run(async () => {
      const rank = (work: Work): number =>
        PRIORITIES.indexOf(titleOf(work).priority) - PRIORITIES.indexOf('NORMAL');
      const ids = await this.jobs.enqueueAll(
        works.map((work) => ({ kind: EXTRACTION_JOB, payload: work, owner, priority: rank(work) })),
      );
      const tasks = works.map((work, at) => ({ work, id: ids[at] as string }));
      await this.repository.insert(
        tasks.map(({ id, work }) => ({
          id,
          kind: work.kind,
          ...titleOf(work),
          owner,
          submittedAt: new Date(work.submittedAt),
        })),
      );
      this.audit.record(
        tasks.map(({ id, work }) => ({
          objectType: 'extraction',
          objectId: id,
          action: 'SUBMITTED',
          user: owner,
          changes: changesBetween(undefined, {
            name: titleOf(work).name,
            ...(work.kind === 'ORDER'
              ? { queries: work.order.queries, placeholders: work.placeholders }
              : { queries: [work.query] }),
          }),
        })),
      );
      return ids;
    });
  }

  private async run(work: Work, job: JobContext): Promise<void> {
    const [task] = await this.repository.find([job.id]);
    // After a crash between the files' commit and the job's, there is nothing left to do.
    if (!task || task.outcome?.isWhole) return;
    if (task.outcome) await this.unit.run(() => this.repository.setOutcome(job.id, null));
    const plan = await this.planner.plan(work);
    const name = plan.fileName ?? defaultFileName(job.id, task.name, plan.format.extension);
    const folder = await this.output.openWork(job.id, name.folders);

    const noSpace = new AbortController();
    const checkSpace = (): Promise<void> =>
      this.output.checkSpace().catch((error: unknown) => noSpace.abort(error));
    const watch = setInterval(() => void checkSpace(), SPACE_CHECK_MS);
    const signal = AbortSignal.any([job.signal, noSpace.signal]);
    const [maxRows, maxBytes] = [plan.output.maxRowsPerFile, plan.output.maxRawDataSizePerFile].map(
      (bound) => (bound < 0 ? Infinity : bound),
    ) as [number, number];
    const files = new SplitFiles(
      folder,
      name,
      plan.format,
      { maxRows, maxBytes, maxFiles: this.settings.maxFiles },
      signal,
    );
    const attempt = { work, job, plan, folder, files, signal };
    try {
      await checkSpace();
      const remarks = await this.write(attempt);
      await this.publish(attempt, {
        isWhole: true,
        ...remarks,
        files: await files.finish(),
        folders: name.folders,
      });
    } catch (error) {
      if (plan.output.keepOutputFileIfFailure && !job.signal.aborted) await this.keep(attempt);
      throw error;
    } finally {
      clearInterval(watch);
      await files.discard();
      await rm(folder, { recursive: true, force: true });
    }
  }

  private async write({
    work,
    job,
    plan,
    folder,
    files,
    signal: given,
  }: Attempt): Promise<Pick<Outcome, 'truncated' | 'unsignedFacts'>> {
    let truncated = false;
    let unsignedFacts: number | undefined;
    job.report({ step: 'querying', done: 0 });
    const queries = await this.planner.snapshots(plan.queries, work.caller);
    for (const [index, [query, snapshot]] of queries.entries()) {
      await withinTimeLimit(query.context, this.settings, given, async (signal) => {
        const answer = await query.open(snapshot, plan.table.readings, signal);
        const isKnown = index === queries.length - 1 && answer.rows !== undefined && !plan.table.procedure;
        const total = isKnown ? files.rows + answer.rows : undefined;
        const write = async (bytes: Buffer, ends: Uint32Array): Promise<void> => {
          await files.write(bytes, ends);
          job.report({ step: 'writing', done: files.rows, total });
        };
        truncated ||= answer.truncated;
        if (answer.unsignedFacts !== undefined) unsignedFacts = (unsignedFacts ?? 0) + answer.unsignedFacts;
        await writeAnswer(plan, answer, snapshot, { scratch: join(folder, '.engine'), signal, write });
      });
    }
    return { truncated, unsignedFacts };
  }

  /** What a failed task wrote stays in its own folder, and is never delivered. */
  private async keep(attempt: Attempt): Promise<void> {
    try {
      const files = await attempt.files.salvage();
      if (files.length > 0)
        await this.publish(attempt, { isWhole: false, truncated: false, files, folders: [] });
    } catch (error) {
      this.logger.warn(`The files of the failed task ${attempt.job.id} were not kept: ${messageOf(error)}`);
    }
  }

  private publish({ work, job, folder }: Attempt, outcome: Outcome): Promise<void> {
    return this.unit.run(async () => {
      await this.repository.find([job.id], 'lock');
      const current = await this.jobs.find(job.id);
      if (current?.status !== 'RUNNING' || current.attempts !== job.attempt)
        throw new Error('The task was cancelled or taken over while it ran.');
      await this.output.publish(job.id, folder, outcome);
      await this.repository.setOutcome(job.id, { ...outcome, restrictions: work.caller.restrictions });
      this.audit.record({
        objectType: 'extraction',
        objectId: job.id,
        action: outcome.isWhole ? 'COMPLETED' : 'PARTLY_WRITTEN',
        user: work.caller.name,
        changes: changesBetween(undefined, { files: outcome.files, unsignedFacts: outcome.unsignedFacts }),
      });
    });
  }
}

function titleOf(work: Work): { name: string; priority: Priority } {
  return work.kind === 'ORDER'
    ? { name: work.order.name, priority: work.order.priority }
    : { name: 'Drill-through', priority: 'NORMAL' };
}

function explainFolderFault(error: unknown): never {
  const code = codeOf(error) ?? '';
  throw FOLDER_FAULTS.includes(code)
    ? new UnavailableProblem(`The output folder cannot be written (${code}).`, error)
    : error;
}
