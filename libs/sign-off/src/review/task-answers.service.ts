import { Injectable } from '@nestjs/common';
import { type Drift, FreezesService } from 'countersign/adjustments/internal';
import { type BusinessDate, Clock, type Page, pageOf, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { TASK } from '../subjects.js';
import type { SignOffTask, TaskAnswer, TaskDetail, TaskQuery } from '../task-core/task.dto.js';
import { placeInList, TasksRepository } from '../task-core/tasks.repository.js';
import { TaskDoubtsService } from './task-doubts.service.js';
import { TaskProspectsService } from './task-prospects.service.js';

const RUN_LENGTH = 2000;

export interface DriftedTask {
  readonly task: SignOffTask;
  readonly drift: Drift;
}

/** Gives tasks as answers show them, with their freezes, their buttons and their doubts. */
@Injectable()
export class TaskAnswersService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly records: TasksRepository,
    private readonly freezes: FreezesService,
    private readonly workflows: Workflows,
    private readonly doubts: TaskDoubtsService,
    private readonly clock: Clock,
    private readonly prospects: TaskProspectsService,
  ) {}

  /** It takes the same few statements however many tasks there are, and never asks an engine. */
  list(query: TaskQuery, caller: Caller): Promise<Page<TaskAnswer>> {
    return this.atOneMoment(async () => {
      if (query.waitingForMe) return this.waitingFor(caller, query);
      const { items, next } = await this.records.list(query, caller);
      return { items: await this.present(items, caller), next };
    });
  }

  /** With its drift and its warnings as of this moment. */
  async get(id: string, caller: Caller): Promise<TaskDetail> {
    const [task] = (await this.atOneMoment(async () =>
      this.present([await this.records.get(id, caller)], caller),
    )) as [TaskAnswer];
    const { drift, ...doubts } = await this.doubts.of(task);
    const prospects = await this.prospects.of(task, caller);
    return { ...task, drifted: drift?.drifted ?? task.drifted, drift, ...doubts, ...prospects };
  }

  /** The caller must be known to see the tasks. */
  async present(tasks: readonly SignOffTask[], caller: Caller): Promise<TaskAnswer[]> {
    const ids = tasks.map(({ id }) => id);
    const summaries = await this.freezes.summaries(ids);
    const statuses = await this.workflows.statuses(TASK, ids, caller);
    const now = this.clock.now();
    return tasks.map((task) => ({
      ...task,
      late: !task.approved && !task.cancelled && task.dueAt !== null && task.dueAt < now,
      freeze: summaries.get(task.id) ?? null,
      editable: task.freezes > 0 && !task.approved && statuses.get(task.id)?.editable === true,
      decisionButtons: statuses.get(task.id)?.decisionButtons ?? [],
    }));
  }

  /** The approved tasks of a store and date whose live facts have moved since their freeze. It is unrestricted. */
  async driftedAfterApproval(server: string, store: string, asOfDate: BusinessDate): Promise<DriftedTask[]> {
    const tasks = await this.records.started({ server, store, asOfDate }, 'approved');
    if (tasks.length === 0) return [];
    const drifts = await this.freezes.drift(tasks.map(({ id }) => id));
    return tasks.flatMap((task) => {
      const drift = drifts.get(task.id);
      return drift?.drifted ? [{ task, drift }] : [];
    });
  }

  /**
   * Inside a command it joins, to show what that has changed. A task's row is read first, so its `version` is never
   * newer than the figures beside it, and an approval that sends it is refused if those came later.
   */
  private atOneMoment<Result>(read: () => Promise<Result>): Promise<Result> {
    return this.unit.isActive ? read() : this.unit.inSnapshot(read);
  }

  /** Only a task's process knows whom it waits for, so the open tasks are read in large runs until the page is full. */
  private async waitingFor(caller: Caller, query: TaskQuery): Promise<Page<TaskAnswer>> {
    const found: TaskAnswer[] = [];
    let { cursor } = query;
    do {
      const { items, next } = await this.records.list({ ...query, cursor, pageSize: RUN_LENGTH }, caller);
      found.push(...(await this.present(items, caller)).filter(canMoveOn));
      cursor = next ?? undefined;
    } while (cursor !== undefined && found.length <= query.pageSize);
    return pageOf(found, query.pageSize, placeInList);
  }
}

/** Whoever submitted a task may still send it back, but it does not wait for them. */
function canMoveOn({ decisionButtons }: TaskAnswer): boolean {
  return decisionButtons.some(({ workflowKey }) => workflowKey !== 'RESTART' && workflowKey !== 'REJECTED');
}
