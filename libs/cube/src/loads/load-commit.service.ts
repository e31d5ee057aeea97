import { Injectable } from '@nestjs/common';
import type { FactFault } from 'countersign/files/internal';
import { Clock, UnitOfWork } from 'countersign/platform/internal';
import { CompactionService } from '../facts/compaction.service.js';
import { StoresService } from '../facts/stores.service.js';
import { FeedsService } from '../feeds/feeds.service.js';
import { LoadAnnouncementsService } from './load-announcements.service.js';
import { LoadPlansService } from './load-plans.service.js';
import type { Load } from './load.entity.js';
import { datesOf, rowsOn, type StagedLoad } from './staged-load.js';

/** Makes a staged load count, under its store's lock, if it fits the facts that are there. */
@Injectable()
export class LoadCommitService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly stores: StoresService,
    private readonly plans: LoadPlansService,
    private readonly feeds: FeedsService,
    private readonly compaction: CompactionService,
    private readonly announcements: LoadAnnouncementsService,
    private readonly clock: Clock,
  ) {}

  /** If it gives faults, it has changed nothing. */
  commit(staged: StagedLoad): Promise<Load | { faults: FactFault[] }> {
    const { id, store, feed, mode } = staged;
    return this.unit.run(async () => {
      const position = await this.stores.lock(store);
      await this.announcements.askGuards(staged);
      const plan = await this.plans.plan(staged, await this.stores.stateOf(store), position);
      if ('faults' in plan) return plan;

      // The swap gives the state its new key, so all else that a state holds is written before it.
      const loadedAt = this.clock.now();
      await this.feeds.forgetUnownedRows(store, plan.clearedDates);
      if (feed !== undefined && mode === 'replace') {
        const dates = datesOf(staged).map((date) => ({ date, rows: rowsOn(staged, date) }));
        await this.feeds.recordArrivals(store, { id, feed, loadedAt, dates });
      }
      await this.stores.swap(store, plan.removed, plan.added);
      if (plan.added.some(({ batch }) => batch === staged.batch.id))
        this.unit.afterCommit(staged.onBatchCommitted);
      await this.compaction.request(store);
      staged.signal?.throwIfAborted();
      return this.announcements.announce(staged, plan, { position: String(position), loadedAt });
    });
  }
}
