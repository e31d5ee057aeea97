import { Injectable } from '@nestjs/common';
import { changesBetween } from 'countersign/platform/internal';
import { Catalogue } from '../model/catalogue.js';
import { type Cube, readsStore, type Store } from '../model/model.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { LoadGuards } from './load-guards.js';
import { LoadHistoryService } from './load-history.service.js';
import { LoadListeners } from './load-listeners.js';
import type { LoadPlan } from './load-plans.service.js';
import type { Load, LoadEntity } from './load.entity.js';
import { isReferenceData, referenceChanges } from './reference-changes.js';
import { datesOf, type StagedLoad } from './staged-load.js';

/** Tells the guards, the listeners, the history and the audit record of a load, in its transaction. */
@Injectable()
export class LoadAnnouncementsService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly guards: LoadGuards,
    private readonly listeners: LoadListeners,
    private readonly history: LoadHistoryService,
    private readonly settings: CubeSettings,
  ) {}

  async askGuards(staged: StagedLoad): Promise<void> {
    const { id, store, feed, mode, caller } = staged;
    const load = { id, store, feed, mode, dates: datesOf(staged), cubes: this.readersOf(store), caller };
    for (const guard of this.guards.values()) await guard(load);
  }

  async announce(
    staged: StagedLoad,
    plan: LoadPlan,
    stamp: Pick<LoadEntity, 'position' | 'loadedAt'>,
  ): Promise<Load> {
    const { id, store, feed, mode, caller, origin } = staged;
    const [dates, rows] = [datesOf(staged), staged.batch.rows];
    const changes = isReferenceData(this.catalogue.server(store.server), store)
      ? await referenceChanges(staged, plan, this.settings.maxAuditedRows)
      : undefined;

    const readerWarnings: string[] = [];
    const event = {
      ...{ id, store, feed, mode, rows, dates, caller, cubes: this.readersOf(store) },
      changedReferenceData: changes?.isChanged ?? false,
      referenceRows: changes?.counts,
      warn: (warning: string): void => void readerWarnings.push(warning),
    };
    for (const listener of this.listeners.values()) await listener(event);

    const load = { server: store.server, store: store.name, mode, feed: feed ?? null, dates, rows };
    return this.history.add(
      {
        ...load,
        ...stamp,
        id,
        warnings: [...staged.warnings, ...plan.warnings],
        readerWarnings,
        loadedBy: caller.name,
      },
      { ...changesBetween(undefined, { ...load, ...origin }), ...changes?.audited },
      caller,
    );
  }

  private readersOf(store: Store): Cube[] {
    return [...this.catalogue.server(store.server).cubes.values()].filter((cube) => readsStore(cube, store));
  }
}
