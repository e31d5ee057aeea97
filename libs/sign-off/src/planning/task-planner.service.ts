import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { type BusinessDate, ControlsService, groupBy } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { StoredDefinition } from '../definitions/definition.js';
import { DefinitionsRepository } from '../definitions/definitions.repository.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { PlanDaysService, type Warn } from './plan-days.service.js';
import { latestDayLeftOut, planTasks, type TaskPlan } from './task-plan.js';
import { TaskWriterService } from './task-writer.service.js';

/** Keeps the tasks that nobody has started in step with their definitions. Call it under the definitions' lock. */
@Injectable()
export class TaskPlannerService {
  private readonly warn: Warn = (warning) => this.controls.warn(warning);

  constructor(
    private readonly definitions: DefinitionsRepository,
    private readonly tasks: TasksRepository,
    private readonly days: PlanDaysService,
    private readonly writer: TaskWriterService,
    private readonly controls: ControlsService,
  ) {}

  /** `action` is what the history of a changed task will say. */
  async plan(
    definitions: readonly StoredDefinition[],
    caller: Caller,
    action = 'DEFINITION_CHANGED',
  ): Promise<void> {
    const ids = definitions.map(({ id }) => id);
    // Locked first, so that a task whose start is under way is seen as started.
    await this.tasks.lockUnstarted(ids);
    const tasks = groupBy(await this.tasks.ofDefinitions(ids), (task) => task.definitionId);
    const round = await this.days.round(definitions, this.warn);
    const plans: TaskPlan[] = [];
    for (const definition of definitions) {
      const [days, own] = [await round.daysOf(definition), tasks.get(definition.id) ?? []];
      plans.push(planTasks(definition, days, own));
      const leftOut = latestDayLeftOut(definition, days, own);
      if (leftOut) {
        this.warn(
          `"${definition.name}" gets no task for days without facts up to ${leftOut}. The setting sign-off.missing-days-back gives this bound.`,
        );
      }
      await nextTurn();
    }
    await this.writer.remove(
      plans.flatMap(({ remove }) => remove),
      caller,
    );
    await this.writer.add(
      plans.flatMap(({ add }) => add),
      caller,
    );
    await this.writer.store(
      plans.flatMap(({ change }) => change),
      action,
      caller,
    );
    for (const [hasCalendar, alike] of groupBy(definitions, (each) => this.days.hasCalendar(each)))
      await this.definitions.setPlannedThrough(alike, hasCalendar ? round.expected?.through : undefined);
  }

  /** Gives a definition a task on one date, if it is published and lacks one. */
  async planDate(definitionId: string, date: BusinessDate, caller: Caller): Promise<void> {
    const definition = (await this.definitions.at('published')).find(({ id }) => id === definitionId);
    if (!definition) return;
    const days = await (await this.days.round([definition], this.warn)).daysOf(definition);
    const tasks = await this.tasks.ofDefinitions([definitionId], [date]);
    await this.writer.add(planTasks(definition, days, tasks, [date]).add, caller);
  }

  /** Removes the definitions' tasks that are not started, and returns the definitions that still have some. */
  async withdraw(definitionIds: readonly string[], caller: Caller): Promise<Set<string>> {
    await this.writer.remove(await this.tasks.lockUnstarted(definitionIds), caller);
    return this.tasks.definitionsWithTasks(definitionIds);
  }
}
