import { Injectable } from '@nestjs/common';
import { type Drift, Freezes } from 'countersign/adjustments';
import { type BusinessDate, Clock, type Page, Problem, UnitOfWork } from 'countersign/platform';
import type { Caller } from 'countersign/security';
import { TaskRecords } from './task-records.js';
import type { SignOffTask, TaskAnswer, TaskDetail, TaskQuery } from './task.js';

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
    private readonly freezes: Freezes,
    private readonly clock: Clock,
  ) {}

  /** It takes the same few statements however many tasks there are, and never asks an engine. */
  list(query: TaskQuery, caller: Caller): Promise<Page<TaskAnswer>> {
    return this.unit.snapshot(async () => {
      const { items, next } = await this.records.list(query, caller);
      return { items: await this.present(items), next };
    });
  }

  /** With its drift as of this moment. */
  async get(id: string, caller: Caller): Promise<TaskDetail> {
    const [task] = (await this.unit.snapshot(async () =>
      this.present([await this.records.get(id, caller)]),
    )) as [TaskAnswer];
    const drift = task.freezes > 0 ? await this.driftOf(id) : null;
    return { ...task, drifted: drift?.drifted ?? task.drifted, drift };
  }

  async present(tasks: readonly SignOffTask[]): Promise<TaskAnswer[]> {
    const summaries = await this.freezes.summaries(tasks.map(({ id }) => id));
    const now = this.clock.now();
    return tasks.map((task) => ({
      ...task,
      late: !task.approved && task.dueAt !== null && task.dueAt < now,
      freeze: summaries.get(task.id) ?? null,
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

  /** A task stays readable when its server is down, or its cube has left the configuration. */
  private async driftOf(id: string): Promise<Drift | null> {
    try {
      return (await this.freezes.drift([id])).get(id) ?? null;
    } catch (error) {
      if (error instanceof Problem) return null;
      throw error;
    }
  }
}
