import { Injectable } from '@nestjs/common';
import { EvaluationRequestsService } from 'countersign/limits/internal';
import { ApprovalListener, type SignOffTask } from 'countersign/sign-off/internal';

/** Has the end-of-day limits evaluated again whenever the signed figures change. */
@Injectable()
export class EndOfDayListener {
  constructor(private readonly evaluations: EvaluationRequestsService) {}

  @ApprovalListener('end-of-day-evaluation')
  async evaluate(tasks: readonly SignOffTask[]): Promise<void> {
    const days = new Map(
      tasks.map(({ server, store, asOfDate }) => [
        JSON.stringify([server, store, asOfDate]),
        { server, store, asOfDate },
      ]),
    );
    for (const day of days.values()) await this.evaluations.endOfDay(day);
  }
}
