import { Injectable } from '@nestjs/common';
import {
  type BusinessDays,
  CalendarsService,
  CurrentDayService,
  WEEKDAYS,
} from 'countersign/calendar/internal';
import { Catalogue, CubeQueriesService } from 'countersign/cube/internal';
import { addDays, type BusinessDate } from 'countersign/platform/internal';
import type { StoredDefinition } from '../definitions/definition.js';
import { SignOffSettings } from '../sign-off-settings.js';
import type { PlanDays } from './task-plan.js';

export type Warn = (warning: string) => void;

/** How things stand for one round of planning. */
export interface PlanningRound {
  /** Absent if no definition has a calendar, or there is no as-of date yet. */
  readonly expected: PlanDays['expected'];
  daysOf(definition: StoredDefinition): Promise<PlanDays>;
}

/** Finds the days on which definitions may have tasks, from their calendars, their facts and the as-of date. */
@Injectable()
export class PlanDaysService {
  constructor(
    private readonly calendars: CalendarsService,
    private readonly currentDay: CurrentDayService,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly settings: SignOffSettings,
  ) {}

  hasCalendar({ calendar }: StoredDefinition): boolean {
    return (calendar ?? this.calendars.defaultName) !== undefined;
  }

  hasLostCalendar({ calendar }: StoredDefinition): boolean {
    return typeof calendar === 'string' && !this.calendars.names.includes(calendar);
  }

  /** False if its store or its workflow type has been taken out of the configuration. */
  canHaveTasks({ server, store, workflowType }: StoredDefinition): boolean {
    return (
      Object.hasOwn(this.settings.workflowTypes, workflowType) &&
      this.catalogue.findStore(server, store) !== undefined
    );
  }

  async round(definitions: readonly StoredDefinition[], warn: Warn): Promise<PlanningRound> {
    const through = definitions.some((each) => this.hasCalendar(each))
      ? await this.currentDay.current()
      : undefined;
    const expected =
      through === undefined
        ? undefined
        : { since: addDays(through, -this.settings.missingDaysBack), through };
    const datesByStore = new Map<string, readonly BusinessDate[]>();
    const warned = new Set<string>();
    const warnOnce: Warn = (warning) => {
      if (!warned.has(warning)) warn(warning);
      warned.add(warning);
    };
    const daysOf = async (definition: StoredDefinition): Promise<PlanDays> => {
      const key = JSON.stringify([definition.server, definition.store]);
      const withFacts =
        datesByStore.get(key) ?? (await this.queries.dates(definition.server, definition.store));
      datesByStore.set(key, withFacts);
      const calendar = this.calendarOf(definition, warnOnce);
      return { calendar, withFacts, expected: this.hasCalendar(definition) ? expected : undefined };
    };
    return { expected, daysOf };
  }

  /** A calendar that was taken out of the configuration must neither stop the loads nor hide a missing day. */
  private calendarOf(definition: StoredDefinition, warn: Warn): BusinessDays {
    if (!this.hasLostCalendar(definition))
      return this.calendars.orWeekdays(definition.calendar).withUnknownDaysOpen(warn);
    warn(
      `The calendar ${definition.calendar} is not configured, so the sign-off definitions that name it count weekdays.`,
    );
    return WEEKDAYS;
  }
}
