import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  type BusinessDate,
  changesBetween,
  Clock,
  ConflictProblem,
  InvalidProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { CurrentDayService } from '../current-day/current-day.service.js';
import { demandNotClosed, demandPerson } from './close-rules.js';
import { PeriodCloseAnswersService } from './period-close-answers.service.js';
import type { PeriodCloseDetail, PeriodCloseRequest } from './period-close.dto.js';
import { PERIOD_CLOSE } from './period-close.entity.js';
import { PeriodClosesRepository } from './period-closes.repository.js';

const PROCESS = 'period-close';

/** Takes proposals to close a period. Their process does the rest. */
@Injectable()
export class PeriodClosesService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly closes: PeriodClosesRepository,
    private readonly workflows: Workflows,
    private readonly answers: PeriodCloseAnswersService,
    private readonly currentDay: CurrentDayService,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  propose({ through, comment }: PeriodCloseRequest, caller: Caller): Promise<PeriodCloseDetail> {
    return this.unit.run(async () => {
      demandPerson(caller);
      await this.demandBegun(through);
      await this.closes.lock('exclusive');
      demandNotClosed(through, await this.closes.latestInForce());
      const twin = await this.closes.findWaiting(through);
      if (twin)
        throw new ConflictProblem(`A close through ${through} waits already (period close ${twin.id}).`);
      const id = randomUUID();
      await this.closes.insert({
        ...{ id, through, status: '', version: 0, ended: false, closed: false },
        ...{ proposedBy: caller.name, proposedAt: this.clock.now(), approvedBy: null, approvedAt: null },
      });
      const target = { id, process: PROCESS, variables: { through } };
      await this.workflows.start(PERIOD_CLOSE, [target], { caller, comment, proposes: true });
      const close = await this.answers.get(id, caller);
      const changes = changesBetween(undefined, { through, unsignedTasks: close.unsignedTaskCount });
      this.audit.record({
        objectType: PERIOD_CLOSE,
        objectId: id,
        action: 'CREATED',
        user: caller.name,
        changes,
        comment,
      });
      return close;
    });
  }

  /** A mistyped year would stop every load. */
  private async demandBegun(through: BusinessDate): Promise<void> {
    const last = await this.currentDay.lastBegun();
    if (through <= last) return;
    throw new InvalidProblem({
      fieldName: 'through',
      reason: `${through} has not begun.`,
      action: `Close through ${last}, or an earlier date.`,
    });
  }
}
