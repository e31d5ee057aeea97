import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AsOfDateService, CurrentDayService } from 'countersign/calendar/internal';
import {
  AuditTrail,
  type BusinessDate,
  changesBetween,
  HandlesJob,
  JobsService,
} from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { Workflows } from 'countersign/workflow/internal';
import { batchesOf } from '../../common/batches.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { haveSameValues, LIMIT, valuesOf } from '../inventory/limit.js';
import { FIRST_OF_DAYS } from '../inventory/overlapping-dates.js';
import { LimitVersionsRepository } from './limit-versions.repository.js';
import { shownVersion } from './timeline.js';

const ROLL_TERMS = 'roll-limit-terms';
const ACTION = 'TERMS_ROLLED';

/** Keeps each limit's own fields at the terms of the as-of date. Evaluations read the versions, and do not wait for it. */
@Injectable()
export class ScheduledVersionsService implements OnModuleInit {
  constructor(
    private readonly versions: LimitVersionsRepository,
    private readonly store: LimitWritesRepository,
    private readonly workflows: Workflows,
    private readonly asOfDate: AsOfDateService,
    private readonly days: CurrentDayService,
    private readonly jobs: JobsService,
    private readonly audit: AuditTrail,
  ) {}

  onModuleInit(): void {
    this.asOfDate.onRoll(async ({ from, to }) => {
      if (from !== undefined && to < from) await this.moveBack(to);
      await this.roll();
    });
  }

  /** While there is no as-of date the day follows the clock, and nothing announces the next one. */
  async expect(dates: readonly BusinessDate[]): Promise<void> {
    if (dates.length === 0 || (await this.asOfDate.current()) !== undefined) return;
    await this.jobs.enqueueAll(
      [...new Set(dates)].map((date) => ({
        kind: ROLL_TERMS,
        runAt: new Date(`${date}T00:00:00Z`),
        coalesceKey: date,
      })),
    );
  }

  @HandlesJob(ROLL_TERMS, { transactional: true, concurrency: 1 })
  async roll(): Promise<void> {
    // A change that is being approved must not be dated by one day, and stored under the next.
    await this.store.lock();
    for (const ids of batchesOf(await this.versions.reach(await this.asOfDate.currentOr())))
      await this.show(ids);
  }

  private async moveBack(to: BusinessDate): Promise<void> {
    const loaded = await this.days.latestLoaded();
    await this.store.lock();
    await this.versions.scheduleAfter(loaded !== undefined && loaded > to ? loaded : to);
  }

  private async show(ids: readonly string[]): Promise<void> {
    const versions = await this.versions.from(ids, FIRST_OF_DAYS);
    const moves = (await this.store.loadInOrder(ids)).flatMap((before) => {
      const shown = shownVersion(versions.get(before.id) ?? []);
      return shown && !haveSameValues(shown, before)
        ? [{ before, after: { ...before, ...valuesOf(shown) } }]
        : [];
    });
    if (moves.length === 0) return;
    await this.store.save(moves.map(({ after }) => after));
    // The workflow's version moves on, so that a form or an export from the day before cannot undo the change.
    const targets = moves.map(({ after: { id } }) => ({ id }));
    await this.workflows.note(LIMIT, targets, { caller: SYSTEM_CALLER, action: ACTION });
    this.audit.record(
      moves.map(({ before, after }) => ({
        objectType: LIMIT,
        objectId: before.id,
        action: ACTION,
        user: SYSTEM_CALLER.name,
        changes: changesBetween(valuesOf(before), valuesOf(after)),
      })),
    );
  }
}
