import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { CurrentDayService, datesWithin } from 'countersign/calendar/internal';
import { type LoadEvent, LoadListener } from 'countersign/cube/internal';
import { addDays, type BusinessDate, ControlsService, groupBy } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { StoredDefinition } from '../definitions/definition.js';
import { DefinitionsRepository } from '../definitions/definitions.repository.js';
import { TasksRepository } from '../task-core/tasks.repository.js';
import { PlanDaysService, type PlanningRound, type Warn } from './plan-days.service.js';
import { planTasks, type TaskPlan } from './task-plan.js';
import { TaskWriterService } from './task-writer.service.js';

/** Adds and removes tasks as facts are loaded and the as-of date moves, in the same transaction. */
@Injectable()
export class NewDaysListener implements OnModuleInit {
  constructor(
    private readonly definitions: DefinitionsRepository,
    private readonly tasks: TasksRepository,
    private readonly days: PlanDaysService,
    private readonly writer: TaskWriterService,
    private readonly currentDay: CurrentDayService,
    private readonly controls: ControlsService,
  ) {}

  onModuleInit(): void {
    this.currentDay.onSet(async (caller) => {
      await this.followAsOfDate(await this.lockPublished(), caller, (warning) => this.controls.warn(warning));
    });
  }

  @LoadListener('sign-off-tasks')
  async planLoadedDates(load: LoadEvent): Promise<void> {
    const { store, dates, caller } = load;
    if (dates.length === 0) return;
    const published = await this.lockPublished();
    const round = await this.followAsOfDate(published, caller, (warning) => load.warn(warning));
    const ofStore = published.filter(
      (each) => each.server === store.server && each.store === store.name && this.canRun(each, load),
    );
    await this.planDates(ofStore, dates, round, caller);
  }

  private async lockPublished(): Promise<StoredDefinition[]> {
    await this.definitions.lock('shared');
    const published = await this.definitions.at('published');
    if (published.some((each) => this.days.hasCalendar(each))) await this.definitions.lockPlanning();
    return published;
  }

  /** Brings the definitions that have a calendar to the as-of date. Going forward, it reads only the new days' tasks. */
  private async followAsOfDate(
    published: readonly StoredDefinition[],
    caller: Caller,
    warn: Warn,
  ): Promise<PlanningRound> {
    const round = await this.days.round(published, warn);
    const followers = published.filter((each) => this.days.hasCalendar(each) && this.days.canHaveTasks(each));
    if (followers.length === 0) return round;
    const { expected } = round;
    const planned = await this.definitions.plannedThrough();
    for (const [before, definitions] of groupBy(followers, ({ id }) => planned.get(id) ?? undefined)) {
      if (before === expected?.through) continue;
      const isForward = before !== undefined && expected !== undefined && before < expected.through;
      const dates = isForward ? newDates(addDays(before, 1), expected, warn) : undefined;
      await this.planDates(definitions, dates, round, caller);
      await this.definitions.setPlannedThrough(definitions, expected?.through);
    }
    return round;
  }

  /** On every date, unless some are given. */
  private async planDates(
    definitions: readonly StoredDefinition[],
    dates: readonly BusinessDate[] | undefined,
    round: PlanningRound,
    caller: Caller,
  ): Promise<void> {
    if (definitions.length === 0) return;
    const ids = definitions.map(({ id }) => id);
    const tasks = groupBy(await this.tasks.ofDefinitions(ids, dates), (task) => task.definitionId);
    const plans: TaskPlan[] = [];
    for (const definition of definitions) {
      plans.push(
        planTasks(definition, await round.daysOf(definition), tasks.get(definition.id) ?? [], dates),
      );
      await nextTurn();
    }
    await this.writer.add(
      plans.flatMap(({ add }) => add),
      caller,
    );
    // A load does not wait for a task: one that is being started at this moment stays.
    const unwanted = plans.flatMap(({ remove }) => remove.map(({ id }) => id));
    await this.writer.remove(await this.tasks.lockUnstartedIfFree(unwanted), caller);
  }

  /** A type that was taken out of the configuration must not stop the day's loads. */
  private canRun(definition: StoredDefinition, load: LoadEvent): boolean {
    if (this.days.canHaveTasks(definition)) return true;
    const { name, workflowType, endDate } = definition;
    if (load.dates.some((date) => endDate === null || date <= endDate)) {
      load.warn(
        `The sign-off definition "${name}" gets no task, because the workflow type ${workflowType} is not configured.`,
      );
    }
    return false;
  }
}

function newDates(
  first: BusinessDate,
  { since, through }: NonNullable<PlanningRound['expected']>,
  warn: Warn,
): BusinessDate[] {
  if (first >= since) return datesWithin(first, through);
  warn(
    `The as-of date has jumped to ${through}. Days without facts before ${since} get no sign-off task. The setting sign-off.missing-days-back gives this bound.`,
  );
  return datesWithin(since, through);
}
