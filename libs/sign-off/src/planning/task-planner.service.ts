import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { CubeQueriesService, type LoadEvent, LoadListener } from 'countersign/cube/internal';
import { AuditTrail, type BusinessDate, changesBetween, groupBy } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import type { StoredDefinition } from '../definitions/definition.js';
import { DefinitionsRepository } from '../definitions/definitions.repository.js';
import { processVariables } from '../definitions/workflow-variables.js';
import { SignOffSettings } from '../sign-off-settings.js';
import { TASK } from '../subjects.js';
import { TaskEventsService } from '../task-core/task-events.service.js';
import type { SignOffTask } from '../task-core/task.dto.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { planTasks, type TaskPlan, type TaskTerms } from './task-plan.js';

/** Keeps the tasks that nobody has started in step with their definitions and with the dates that have facts. */
@Injectable()
export class TaskPlannerService {
  constructor(
    private readonly definitions: DefinitionsRepository,
    private readonly tasks: TasksRepository,
    private readonly workflows: Workflows,
    private readonly queries: CubeQueriesService,
    private readonly audit: AuditTrail,
    private readonly events: TaskEventsService,
    private readonly settings: SignOffSettings,
  ) {}

  /** Call it under the definitions' lock. */
  async plan(definitions: readonly StoredDefinition[], caller: Caller): Promise<void> {
    const ids = definitions.map(({ id }) => id);
    // Locked first, so that a task whose start is under way is seen as started.
    await this.tasks.lockUnstarted(ids);
    const tasks = groupBy(await this.tasks.ofDefinitions(ids), (task) => task.definitionId);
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
    const tasks = await this.tasks.ofDefinitions([definitionId], [date]);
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
    await this.remove(await this.tasks.lockUnstarted(definitionIds), caller);
    return this.tasks.definitionsWithTasks(definitionIds);
  }

  @LoadListener('sign-off-tasks')
  async planLoadedDates(load: LoadEvent): Promise<void> {
    const { store, dates, caller } = load;
    if (dates.length === 0) return;
    await this.definitions.lock('shared');
    const published = await this.definitions.at('published');
    const definitions = published.filter(
      (each) => each.server === store.server && each.store === store.name && this.canRun(each, load),
    );
    if (definitions.length === 0) return;

    const ids = definitions.map(({ id }) => id);
    const tasks = groupBy(await this.tasks.ofDefinitions(ids, dates), (task) => task.definitionId);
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
    const emptied = plans.flatMap(({ remove }) => remove.map(({ id }) => id));
    await this.remove(await this.tasks.lockUnstartedIfFree(emptied), caller);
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
    await this.tasks.upsert(tasks);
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
    await this.tasks.remove(ids);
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
