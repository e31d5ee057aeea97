import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  Clock,
  ConflictProblem,
  ControlsService,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { type Cause, type DelegateCall, WorkflowDelegate } from 'countersign/workflow/internal';
import { demandLatest, demandNotClosed } from './close-rules.js';
import { PERIOD_CLOSE } from './period-close.entity.js';
import { PeriodClosesRepository } from './period-closes.repository.js';
import { UnsignedTasks } from './unsigned-tasks.js';

@Injectable()
@WorkflowDelegate('closePeriod')
export class ClosePeriodDelegate implements WorkflowDelegate {
  readonly fourEyes = 'applies';

  constructor(
    private readonly closes: PeriodClosesRepository,
    private readonly unsigned: UnsignedTasks,
    private readonly audit: AuditTrail,
    private readonly controls: ControlsService,
    private readonly clock: Clock,
  ) {}

  async run(calls: readonly DelegateCall[], { caller }: Cause): Promise<void> {
    const closes = await this.closes.byIds(calls.map(({ id }) => id));
    for (const { id, through } of closes.toSorted((one, other) => (one.through < other.through ? -1 : 1))) {
      demandNotClosed(through, await this.closes.latestInForce());
      await this.closes.update(id, { closed: true, approvedBy: caller.name, approvedAt: this.clock.now() });
      const { unsignedTaskCount } = await this.unsigned.through(through, SYSTEM_CALLER);
      if (unsignedTaskCount > 0)
        this.controls.warn(`Sign-off tasks up to ${through} that are not signed: ${unsignedTaskCount}.`);
      this.audit.record({
        objectType: PERIOD_CLOSE,
        objectId: id,
        action: 'CLOSED',
        user: caller.name,
        onBehalfOf: caller.onBehalfOf,
        changes: changesBetween(undefined, { through, unsignedTasks: unsignedTaskCount }),
      });
    }
  }
}

@Injectable()
@WorkflowDelegate('openPeriod')
export class OpenPeriodDelegate implements WorkflowDelegate {
  readonly fourEyes = 'applies';

  constructor(
    private readonly closes: PeriodClosesRepository,
    private readonly audit: AuditTrail,
  ) {}

  async run(calls: readonly DelegateCall[], { caller }: Cause): Promise<void> {
    const closes = await this.closes.byIds(calls.map(({ id }) => id));
    for (const close of closes.toSorted((one, other) => (one.through > other.through ? -1 : 1))) {
      if (!close.closed) throw new ConflictProblem(`The period through ${close.through} is not closed.`);
      demandLatest(close, await this.closes.latestInForce());
      await this.closes.update(close.id, { closed: false });
      const closedThrough = (await this.closes.latestInForce())?.through;
      this.audit.record({
        objectType: PERIOD_CLOSE,
        objectId: close.id,
        action: 'OPENED',
        user: caller.name,
        onBehalfOf: caller.onBehalfOf,
        changes: changesBetween({ closedThrough: close.through }, { closedThrough }),
      });
    }
  }
}

/** Drops a request to open a period, so that its makers may approve the next one. */
@Injectable()
@WorkflowDelegate('keepPeriodClosed')
export class KeepPeriodClosedDelegate implements WorkflowDelegate {
  readonly fourEyes = 'discards';

  run(): Promise<void> {
    return Promise.resolve();
  }
}
