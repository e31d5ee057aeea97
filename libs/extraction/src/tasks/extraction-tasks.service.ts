import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  codeOf,
  CursorPart,
  JobsService,
  MissingProblem,
  NotAllowedProblem,
  type Page,
  pageOf,
  type PageQuery,
  readCursor,
  UnitOfWork,
} from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { OutputFolderService } from '../output/output-folder.service.js';
import type { ExtractionTaskEntity } from './extraction-task.entity.js';
import { RetentionService } from './retention.service.js';
import { ownerOf, owns, type TaskOwner } from './task-owner.js';
import { describeTask, isFinished } from './task-status.js';
import type { ExtractionTask } from './task.dto.js';
import { TasksRepository } from './tasks.repository.js';

/** Follows, cancels and clears tasks. Only its submitter and administrators see a task and its files. */
@Injectable()
export class ExtractionTasksService {
  constructor(
    private readonly repository: TasksRepository,
    private readonly output: OutputFolderService,
    private readonly jobs: JobsService,
    private readonly retention: RetentionService,
    private readonly access: AccessService,
    private readonly unit: UnitOfWork,
    private readonly audit: AuditTrail,
  ) {}

  async get(id: string, caller: Caller): Promise<ExtractionTask> {
    return (await this.getAll([id], caller))[0] as ExtractionTask;
  }

  /** In the order of the ids. One that is unknown or hidden refuses them all. */
  async getAll(ids: readonly string[], caller: Caller): Promise<ExtractionTask[]> {
    const owner = this.ownerSeenBy(caller);
    const found = (await this.repository.find(ids)).filter((task) => !owner || owns(owner, task));
    const visible = new Map((await this.describe(found)).map((task) => [task.taskId, task]));
    return ids.map((id) => visible.get(id.toLowerCase()) ?? missing(`There is no task "${id}".`));
  }

  /** Newest first. `everyone` counts for administrators alone. */
  async list(
    { pageSize, cursor, everyone }: PageQuery & { everyone?: boolean },
    caller: Caller,
  ): Promise<Page<ExtractionTask>> {
    const [before] = readCursor(cursor, CursorPart.number);
    const owner = everyone ? this.ownerSeenBy(caller) : ownerOf(caller);
    const tasks = await this.repository.list({ owner, before, count: pageSize + 1 });
    const { items, next } = pageOf(tasks, pageSize, ({ position }) => [position]);
    return { items: await this.describe(items), next };
  }

  /** The one that the caller started last. */
  async currentDrillthrough(caller: Caller): Promise<ExtractionTask | undefined> {
    const latest = await this.repository.list({ owner: ownerOf(caller), kind: 'DRILLTHROUGH', count: 1 });
    return (await this.describe(latest))[0];
  }

  /** Cancels the one that the caller started last, if it has not ended. */
  async cancelDrillthrough(caller: Caller): Promise<ExtractionTask | undefined> {
    const current = await this.currentDrillthrough(caller);
    return current && !isFinished(current) ? (await this.cancel([current.taskId], caller))[0] : undefined;
  }

  /** A task that has finished, or has written all its files, stays as it is. */
  async cancel(ids: readonly string[], caller: Caller): Promise<ExtractionTask[]> {
    await this.getAll(ids, caller);
    await this.unit.run(async () => {
      for (const { id, outcome } of await this.repository.find(ids, 'lock')) {
        if (outcome || !(await this.jobs.cancel(id))) continue;
        this.audit.record({ objectType: 'extraction', objectId: id, action: 'CANCELLED', user: caller.name });
      }
    });
    return this.getAll(ids, caller);
  }

  async download(id: string, name: string, caller: Caller): Promise<{ content: Readable; bytes: number }> {
    const { taskId, files } = await this.get(id, caller);
    const { bytes } = files.find((file) => file.name === name) ?? missing(`The task has no file "${name}".`);
    // The submitter may have been restricted since.
    const [task] = await this.repository.find([taskId]);
    if (!this.access.covers(caller, task?.outcome?.restrictions)) {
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
  clearOld(caller: Caller): Promise<number> {
    return this.retention.clearOld(this.ownerSeenBy(caller));
  }

  /** Undefined if the caller sees all owners' tasks. A restricted administrator does not: the files may hold more. */
  private ownerSeenBy(caller: Caller): TaskOwner | undefined {
    const seesAll = this.access.may(caller, 'administer') && !this.access.isRestricted(caller);
    return seesAll ? undefined : ownerOf(caller);
  }

  /**
   * A job may have ended since its task was read, and would show as completed with no files. An outcome is committed
   * before its job ends, so reading such a task again finds it. That needs no snapshot, and holds in any transaction.
   */
  private async describe(tasks: readonly ExtractionTaskEntity[]): Promise<ExtractionTask[]> {
    const jobs = new Map((await this.jobs.findAll(tasks.map(({ id }) => id))).map((job) => [job.id, job]));
    const ended = new Set([...jobs.values()].filter(isFinished).map(({ id }) => id));
    const stale = tasks.filter(({ id, outcome }) => ended.has(id) && !outcome?.isWhole).map(({ id }) => id);
    const fresh = stale.length > 0 ? await this.repository.find(stale) : [];
    return tasks.flatMap((read) => {
      const job = jobs.get(read.id);
      const task = stale.includes(read.id) ? fresh.find(({ id }) => id === read.id) : read;
      return job && task ? describeTask(task, job) : [];
    });
  }
}

function missing(detail: string): never {
  throw new MissingProblem(detail);
}
