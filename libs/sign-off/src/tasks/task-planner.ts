import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { CubeQueries, type LoadEvent, LoadListeners } from 'countersign/cube/internal';
import {
  AuditTrail,
  type BusinessDate,
  changesBetween,
  groupBy,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { DefinitionRecords } from '../definitions/definition-records.js';
import type { StoredDefinition } from '../definitions/definition.js';
import { processVariables } from '../definitions/workflow-variables.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { TaskEvents } from './task-events.js';
import { planTasks, type TaskPlan, type TaskTerms } from './task-plan.js';
import { TASK_COLUMNS, TaskRecords } from './task-records.js';
import { type SignOffTask, TASK } from './task.js';

const UPSERT = `
  INSERT INTO sign_off_task (id, definition_id, as_of_date, name, category, server, cube, store, scope,
    workflow_type, workflow_variables, kpis, due_at)
  SELECT * FROM jsonb_to_recordset($1) AS given (id uuid, "definitionId" uuid, "asOfDate" date, name text,
    category text, server text, cube text, store text, scope text, "workflowType" text, "workflowVariables" jsonb,
    kpis jsonb, "dueAt" timestamptz)
  ON CONFLICT (id) DO UPDATE SET name = excluded.name, category = excluded.category, server = excluded.server,
    cube = excluded.cube, store = excluded.store, scope = excluded.scope, workflow_type = excluded.workflow_type,
    workflow_variables = excluded.workflow_variables, kpis = excluded.kpis, due_at = excluded.due_at,
    escalated_at = CASE WHEN sign_off_task.due_at = excluded.due_at THEN sign_off_task.escalated_at END`;

/** Keeps the tasks that nobody has started in step with their definitions and with the dates that have facts. */
@Injectable()
export class TaskPlanner implements OnModuleInit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly definitions: DefinitionRecords,
    private readonly tasks: TaskRecords,
    private readonly workflows: Workflows,
    private readonly queries: CubeQueries,
    private readonly loadListeners: LoadListeners,
    private readonly audit: AuditTrail,
    private readonly events: TaskEvents,
    private readonly settings: SignOffSettings,
  ) {}

  onModuleInit(): void {
    this.loadListeners.register('sign-off-tasks', (load) => this.planLoadedDates(load));
  }

  /** Call it under the definitions' lock. */
  async plan(definitions: readonly StoredDefinition[], caller: Caller): Promise<void> {
    const ids = definitions.map(({ id }) => id);
    // Locked first, so that a task whose start is under way is seen as started.
    await this.tasks.lockWhere('definition_id = ANY($1) AND freezes = 0', [ids]);
    const tasks = groupBy(
      await this.tasks.where('definition_id = ANY($1)', [ids]),
      (task) => task.definitionId,
    );
    const datesByStore = new Map<string, readonly BusinessDate[]>();
    const plans: TaskPlan[] = [];
    for (const definition of definitions) {
      const key = JSON.stringify([definition.server, definition.store]);
      const dates = datesByStore.get(key) ?? (await this.queries.dates(definition.server, definition.store));
      datesByStore.set(key, dates);
      plans.push(planTasks(definition, dates, tasks.get(definition.id) ?? []));
      await nextTurn();
    }
    await this.remove(
      plans.flatMap(({ remove }) => remove),
      caller,
    );
    await this.add(
      plans.flatMap(({ add }) => add),
      caller,
    );
    await this.store(
      plans.flatMap(({ change }) => change),
      'DEFINITION_CHANGED',
      caller,
    );
  }

  /** Gives a definition a task on one date, if it is published and lacks one. Call it under the definitions' lock. */
  async planDate(definitionId: string, date: BusinessDate, caller: Caller): Promise<void> {
    const definition = (await this.definitions.at('published')).find(({ id }) => id === definitionId);
    if (!definition) return;
    const dates = await this.queries.dates(definition.server, definition.store);
    const tasks = await this.tasks.where('definition_id = $1 AND as_of_date = $2', [definitionId, date]);
    await this.add(
      planTasks(
        definition,
        dates.filter((each) => each === date),
        tasks,
      ).add,
      caller,
    );
  }

  /** Removes the definitions' tasks that are not started, and returns the definitions that still have some. */
  async withdraw(definitionIds: readonly string[], caller: Caller): Promise<Set<string>> {
    await this.remove(
      await this.tasks.lockWhere('definition_id = ANY($1) AND freezes = 0', [definitionIds]),
      caller,
    );
    const kept = await this.unit.query<{ id: string }>(
      'SELECT DISTINCT definition_id AS id FROM sign_off_task WHERE definition_id = ANY($1)',
      [definitionIds],
    );
    return new Set(kept.map(({ id }) => id));
  }

  private async planLoadedDates(load: LoadEvent): Promise<void> {
    const { store, dates, caller } = load;
    if (dates.length === 0) return;
    await this.definitions.lock('shared');
    const published = await this.definitions.at('published');
    const definitions = published.filter(
      (each) => each.server === store.server && each.store === store.name && this.canRun(each, load),
    );
    if (definitions.length === 0) return;

    const ids = definitions.map(({ id }) => id);
    const tasks = groupBy(
      await this.tasks.where('definition_id = ANY($1) AND as_of_date = ANY($2)', [ids, dates]),
      (task) => task.definitionId,
    );
    const loaded = (await this.queries.dates(store.server, store.name)).filter((date) =>
      dates.includes(date),
    );
    const plans = definitions.map((definition) =>
      planTasks(definition, loaded, tasks.get(definition.id) ?? []),
    );
    await this.add(
      plans.flatMap(({ add }) => add),
      caller,
    );
    // A load does not wait for a task: one that is being started at this moment stays.
    const emptied = await this.unit.query<SignOffTask>(
      `SELECT ${TASK_COLUMNS} FROM sign_off_task WHERE id = ANY($1) AND freezes = 0 FOR UPDATE SKIP LOCKED`,
      [plans.flatMap(({ remove }) => remove.map(({ id }) => id))],
    );
    await this.remove(emptied, caller);
  }

  /** A type that was taken out of the configuration must not stop the day's loads. */
  private canRun({ name, workflowType, endDate }: StoredDefinition, load: LoadEvent): boolean {
    if (Object.hasOwn(this.settings.workflowTypes, workflowType)) return true;
    if (load.dates.some((date) => endDate === null || date <= endDate)) {
      load.warn(
        `The sign-off definition "${name}" gets no task, because the workflow type ${workflowType} is not configured.`,
      );
    }
    return false;
  }

  private async add(tasks: readonly TaskTerms[], caller: Caller): Promise<void> {
    await this.store(
      tasks.map((terms) => ({ ...terms, id: randomUUID() })),
      'CREATED',
      caller,
    );
  }

  private async store(tasks: Readonly<TaskPlan['change']>, action: string, caller: Caller): Promise<void> {
    if (tasks.length === 0) return;
    await this.unit.query(UPSERT, [JSON.stringify(tasks)]);
    const targets = tasks.map(({ id, workflowType, workflowVariables }) => ({
      id,
      process: this.settings.workflowTypes[workflowType] as string,
      variables: processVariables(workflowVariables),
    }));
    await this.workflows.start(TASK, targets, { caller, action });
    this.record(tasks, action, caller);
  }

  private async remove(tasks: readonly SignOffTask[], caller: Caller): Promise<void> {
    if (tasks.length === 0) return;
    const ids = tasks.map(({ id }) => id);
    await this.workflows.remove(TASK, ids);
    await this.unit.query('DELETE FROM sign_off_task WHERE id = ANY($1)', [ids]);
    this.record(tasks, 'REMOVED', caller);
    await this.events.removed();
  }

  private record(tasks: Readonly<TaskPlan['change']>, action: string, caller: Caller): void {
    this.audit.record(
      tasks.map(({ id, definitionId, name, asOfDate, scope }) => {
        const terms = { definitionId, name, asOfDate, scope };
        const changes =
          action === 'REMOVED' ? changesBetween(terms, undefined) : changesBetween(undefined, terms);
        return { objectType: TASK, objectId: id, action, user: caller.name, changes };
      }),
    );
  }
}
