import { Injectable } from '@nestjs/common';
import { EventFilter, LiveEvents } from 'countersign/notifications/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { type Decision, type FourEyesRules, type Outcome, SubjectType } from 'countersign/workflow/internal';
import { demandLatest, demandPerson } from './close-rules.js';
import { PeriodCloseAnswersService } from './period-close-answers.service.js';
import type { PeriodCloseDetail } from './period-close.dto.js';
import { PERIOD_CLOSE } from './period-close.entity.js';
import { PeriodClosesRepository } from './period-closes.repository.js';

const CHANGED = 'period-closes-changed';
const REOPEN = 'REOPEN';

/** Joins closes to their process. */
@Injectable()
@SubjectType(PERIOD_CLOSE)
export class PeriodCloseSubject implements SubjectType {
  readonly noun = 'period close';
  readonly fourEyes: FourEyesRules = { proposes: (action) => action === REOPEN };

  constructor(
    private readonly closes: PeriodClosesRepository,
    private readonly answers: PeriodCloseAnswersService,
    private readonly access: AccessService,
    private readonly events: LiveEvents,
  ) {}

  /** A restricted person gets no button and no mail, and lends none to a delegate. */
  async visible(ids: readonly string[], caller: Caller): Promise<string[]> {
    return this.access.isRestricted(caller) ? [] : (await this.closes.byIds(ids)).map(({ id }) => id);
  }

  async present(ids: readonly string[], caller: Caller): Promise<PeriodCloseDetail[]> {
    const closes: PeriodCloseDetail[] = [];
    for (const id of ids) closes.push(await this.answers.get(id, caller));
    return closes;
  }

  /** It waits for the writes that are under way, and later ones wait for it. */
  lock(): Promise<void> {
    return this.closes.lock('exclusive');
  }

  async beforeAction(ids: readonly string[], { action }: Decision, caller: Caller): Promise<void> {
    if (action !== REOPEN) return;
    demandPerson(caller);
    const latest = await this.closes.latestInForce();
    for (const close of await this.closes.byIds(ids)) if (close.closed) demandLatest(close, latest);
  }

  mayEdit(): boolean {
    return false;
  }

  async changed(outcomes: readonly Outcome[]): Promise<void> {
    for (const { id, status, version, ended } of outcomes)
      await this.closes.update(id, { status, version, ended });
    await this.events.publish(CHANGED, {});
  }

  async titles(ids: readonly string[]): Promise<Map<string, string>> {
    return new Map((await this.closes.byIds(ids)).map(({ id, through }) => [id, `through ${through}`]));
  }

  @EventFilter(CHANGED)
  describeChange(): object {
    return {};
  }
}
