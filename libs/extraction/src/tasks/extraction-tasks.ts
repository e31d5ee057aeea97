import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  AuditTrail,
  Clock,
  codeOf,
  CursorPart,
  type Job,
  Jobs,
  JobSchedules,
  MissingProblem,
  NotAllowedProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Caller, may, Restrictions, SYSTEM_CALLER } from 'countersign/security/internal';
import { ExtractionSettings } from '../extraction-settings.js';
import { OutputFolder } from '../output/output-folder.js';
import { type TaskRecord, TaskRecords } from './task-records.js';
import { describeTask, type ExtractionTask, isFinished } from './task-status.js';

const SWEEP_JOB = 'remove-old-extracts';
const SWEPT_AT_ONCE = 500;

/** Follows, cancels and clears tasks. Only its submitter and administrators see a task and its files. */
@Injectable()
export class ExtractionTasks implements OnModuleInit {
  constructor(
    private readonly records: TaskRecords,
    private readonly output: OutputFolder,
    private readonly jobs: Jobs,
    private readonly schedules: JobSchedules,
    private readonly restrictions: Restrictions,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly settings: ExtractionSettings,
  ) {}

  onModuleInit(): void {
    this.jobs.handle(SWEEP_JOB, { run: () => this.clearOld(SYSTEM_CALLER) });
    this.schedules.add(SWEEP_JOB, this.settings.sweep);
  }

  async get(id: string, caller: Caller): Promise<ExtractionTask> {
    return (await this.getAll([id], caller))[0] as ExtractionTask;
  }

  /** In the order of the ids. One that is unknown or hidden refuses them all. */
  async getAll(ids: readonly string[], caller: Caller): Promise<ExtractionTask[]> {
    const owner = this.ownerSeenBy(caller);
    const found = await this.describe(() => this.records.find(ids));
    const visible = new Map(
      found.filter((task) => (owner ?? task.owner) === task.owner).map((task) => [task.taskId, task]),
    );
    return ids.map((id) => visible.get(id.toLowerCase()) ?? missing(`There is no task "${id}".`));
  }

  /** Newest first. `everyone` counts for administrators alone. */
  async list(
    { pageSize, cursor, everyone }: PageQuery & { everyone?: boolean },
    caller: Caller,
  ): Promise<Page<ExtractionTask>> {
    const [before] = readCursor(cursor, CursorPart.number);
    const owner = everyone ? this.ownerSeenBy(caller) : caller.name;
    return this.unit.snapshot(async () => {
      const page = pageOf(
        await this.records.list({ owner, before, count: pageSize + 1 }),
        pageSize,
        ({ position }) => [position],
      );
      return { items: await this.describe(() => Promise.resolve(page.items)), next: page.next };
    });
  }

  /** The one that the caller started last. */
  async currentDrillthrough(caller: Caller): Promise<ExtractionTask | undefined> {
    return (
      await this.describe(() => this.records.list({ owner: caller.name, kind: 'DRILLTHROUGH', count: 1 }))
    )[0];
  }

  /** A task that has finished, or has written all its files, stays as it is. */
  async cancel(ids: readonly string[], caller: Caller): Promise<ExtractionTask[]> {
    await this.getAll(ids, caller);
    await this.unit.run(async () => {
      for (const { id, outcome } of await this.records.find(ids, 'lock')) {
        if (outcome || !(await this.jobs.cancel(id))) continue;
        this.audit.record({ objectType: 'extraction', objectId: id, action: 'CANCELLED', user: caller.name });
      }
    });
    return this.getAll(ids, caller);
  }

  async download(id: string, name: string, caller: Caller): Promise<{ content: Readable; bytes: number }> {
    const { taskId, files } = await this.get(id, caller);
    const { bytes } = files.find((file) => file.name === name) ?? missing(`The task has no file "${name}".`);
    // The submitter may have been restricted since, or be a new token that has a revoked one's name.
    const [task] = await this.records.find([taskId]);
    if (!this.restrictions.covers(caller, task?.outcome?.restrictions)) {
      throw new NotAllowedProblem(
        'The file may hold facts outside the restrictions that you have now. Submit the order again.',
      );
    }
    const file = await open(this.output.pathOf(taskId, name)).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw error;
      return missing(
        `The file "${name}" is no longer in the output folder. Several servers must share extraction.output-folder.`,
      );
    });
    return { content: file.createReadStream(), bytes };
  }

  /** Removes the tasks that finished longer ago than the retention, with their files, and returns how many. */
  async clearOld(caller: Caller): Promise<number> {
    const limit = new Date(this.clock.now().getTime() - this.settings.retention);
    const filter = { owner: this.ownerSeenBy(caller), submittedBefore: limit, count: SWEPT_AT_ONCE };
    let cleared = 0;
    for (let tasks = await this.records.list(filter); tasks.length > 0;) {
      const jobs = await this.jobsOf(tasks);
      const old = tasks.filter(({ id }) => {
        const job = jobs.get(id);
        return !job || (isFinished(job) && (job.finishedAt ?? limit) <= limit);
      });
      for (const { id, outcome } of old) await this.output.remove(id, outcome ?? undefined);
      await this.records.remove(old.map(({ id }) => id));
      cleared += old.length;
      tasks = await this.records.list({ ...filter, before: tasks.at(-1)?.position });
    }
    return cleared;
  }

  /** Nothing for everyone's. An administrator who is restricted could read beyond that in others' files. */
  private ownerSeenBy(caller: Caller): string | undefined {
    return may(caller, 'administer') && !this.restrictions.confines(caller) ? undefined : caller.name;
  }

  /** Tasks and jobs are read at one moment, or a task could show as completed with no files. */
  private describe(read: () => Promise<readonly TaskRecord[]>): Promise<ExtractionTask[]> {
    return this.unit.snapshot(async () => {
      const tasks = await read();
      const jobs = await this.jobsOf(tasks);
      return tasks.flatMap((task) => {
        const job = jobs.get(task.id);
        return job ? describeTask(task, job) : [];
      });
    });
  }

  private async jobsOf(tasks: readonly TaskRecord[]): Promise<Map<string, Job>> {
    return new Map((await this.jobs.findAll(tasks.map(({ id }) => id))).map((job) => [job.id, job]));
  }
}

function missing(detail: string): never {
  throw new MissingProblem(detail);
}
