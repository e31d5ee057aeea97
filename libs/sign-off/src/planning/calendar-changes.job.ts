import { Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { HandlesJob, JobsService } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import type { StoredDefinition } from '../definitions/definition.js';
import { DefinitionsRepository } from '../definitions/definitions.repository.js';
import { PlanDaysService } from './plan-days.service.js';
import { TaskPlannerService } from './task-planner.service.js';
import { CALENDAR_CHANGED } from './task-writer.service.js';

const KIND = 'plan-sign-off-tasks';

/** Calendars change between starts, so each start plans again for the definitions that have one, or had. */
@Injectable()
export class CalendarChangesJob implements OnApplicationBootstrap {
  private readonly logger = new Logger('SignOff');

  constructor(
    private readonly definitions: DefinitionsRepository,
    private readonly days: PlanDaysService,
    private readonly planner: TaskPlannerService,
    private readonly jobs: JobsService,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    if ((await this.concerned()).length > 0) await this.jobs.enqueue({ kind: KIND, coalesceKey: 'start' });
  }

  @HandlesJob(KIND, { transactional: true })
  async planAgain(): Promise<void> {
    await this.definitions.lock();
    const concerned = await this.concerned();
    // A calendar that is missing by mistake should not move deadlines.
    const lost = concerned.filter((each) => this.days.hasLostCalendar(each));
    for (const { name, calendar } of lost)
      this.logger.warn(
        `The sign-off definition "${name}" names the calendar ${calendar}, which is not configured.`,
      );
    const others = concerned.filter((each) => !lost.includes(each));
    await this.planner.plan(others, SYSTEM_CALLER, CALENDAR_CHANGED);
  }

  private async concerned(): Promise<StoredDefinition[]> {
    const planned = await this.definitions.plannedThrough();
    return (await this.definitions.at('published')).filter(
      (each) => (this.days.hasCalendar(each) || planned.get(each.id)) && this.days.canHaveTasks(each),
    );
  }
}
