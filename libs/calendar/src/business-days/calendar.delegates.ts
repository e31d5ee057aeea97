import { Injectable } from '@nestjs/common';
import { Clock, ControlsService, daysBetween, InvalidProblem } from 'countersign/platform/internal';
import { type VariableValue, WorkflowDelegate } from 'countersign/workflow/internal';
import { CalendarsService } from './calendars.service.js';

const MAX_DAYS = 366;

/** Lets a process's timer wait for business days: `<timeDuration>${calendar.businessDays(1)}</timeDuration>`. */
@Injectable()
@WorkflowDelegate('calendar')
export class CalendarDelegate implements WorkflowDelegate {
  readonly functions = {
    businessDays: (count: VariableValue, name?: VariableValue): string =>
      `P${this.daysToWait(count, typeof name === 'string' && name !== '' ? name : undefined)}D`,
  };

  constructor(
    private readonly calendars: CalendarsService,
    private readonly clock: Clock,
    private readonly controls: ControlsService,
  ) {}

  /** Days begin in UTC, as they do for every timer. With no calendar, each of them counts. */
  private daysToWait(count: VariableValue, name: string | undefined): number {
    const days =
      typeof count === 'number' || (typeof count === 'string' && count !== '') ? Number(count) : NaN;
    if (!Number.isInteger(days) || days < 0 || days > MAX_DAYS) {
      throw new InvalidProblem({
        reason: `calendar.businessDays takes a whole number from 0 to ${MAX_DAYS}, not ${JSON.stringify(count)}.`,
        action: 'Correct the process, or its variable.',
      });
    }
    const calendar = this.calendars
      .configured(name)
      ?.withUnknownDaysOpen((warning) => this.controls.warn(warning));
    const today = this.clock.now().toISOString().slice(0, 10);
    return calendar ? daysBetween(today, calendar.add(today, days)) : days;
  }
}
