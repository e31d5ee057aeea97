import { Injectable } from '@nestjs/common';
import { type Drift, FreezesService } from 'countersign/adjustments/internal';
import { type BusinessDate, Clock, type Page, pageOf, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { mayManage } from './may-manage.js';
import { TaskDoubts } from './task-doubts.js';
import { placeInList, TaskRecords } from './task-records.js';
import { type SignOffTask, TASK, type TaskAnswer, type TaskDetail, type TaskQuery } from './task.js';

const RUN_LENGTH = 2000;

export interface DriftedTask {
  readonly task: SignOffTask;
  readonly drift: Drift;
}

/** Reads tasks. To act on one, call `Workflows.act` with the subject type `sign-off-task`. */
@Injectable()
export class SignOffTasks {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly records: TaskRecords,
    private readonly freezes: FreezesService,
    private readonly workflows: Workflows,
    private readonly doubts: TaskDoubts,
    private readonly clock: Clock,
  ) {}

  /** It takes the same few statements however many tasks there are, and never asks an engine. */
  list(query: TaskQuery, caller: Caller): Promise<Page<TaskAnswer>> {
    return this.unit.snapshot(async () => {
      if (query.waitingForMe) return this.waitingFor(caller, query);
      const { items, next } = await this.records.list(query, caller);
      return { items: await this.present(items, caller), next };
    });
  }

  /** With its drift and its warnings as of this moment. */
  async get(id: string, caller: Caller): Promise<TaskDetail> {
    const [task] = (await this.unit.snapshot(async () =>
      this.present([await this.records.get(id, caller)], caller),
    )) as [TaskAnswer];
    const { drift, ...doubts } = await this.doubts.of(task);
    const manageable = task.freezes > 0 && !task.cancelled && mayManage(caller);
    return { ...task, drifted: drift?.drifted ?? task.drifted, drift, ...doubts, manageable };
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
    const tasks = await this.records.where('server = $1 AND store = $2 AND as_of_date = $3 AND approved', [
      server,
      store,
      asOfDate,
    ]);
    if (tasks.length === 0) return [];
    const drifts = await this.freezes.drift(tasks.map(({ id }) => id));
    return tasks.flatMap((task) => {
      const drift = drifts.get(task.id);
      return drift?.drifted ? [{ task, drift }] : [];
    });
  }

  /** Only a task's process knows whose turn it is, so the open tasks are read in large runs until the page is full. */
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
