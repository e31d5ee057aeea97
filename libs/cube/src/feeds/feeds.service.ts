import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { FactState } from '../facts/fact-state.js';
import { StoresService } from '../facts/stores.service.js';
import { Catalogue } from '../model/catalogue.js';
import type { Store } from '../model/model.js';
import { arrivalOf, predatesFeed } from './deliveries.js';
import { type DeliveredLoad, FeedsRepository } from './feeds.repository.js';

/** Records feeds and arrivals. A load calls it under the store's lock, and its swap gives the state a new key. */
@Injectable()
export class FeedsService implements OnModuleInit {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly unit: UnitOfWork,
    private readonly stores: StoresService,
    private readonly repository: FeedsRepository,
  ) {}

  async onModuleInit(): Promise<void> {
    for (const { stores } of this.catalogue.servers) {
      for (const store of stores.values()) {
        const recorded = recordedFeeds(await this.stores.stateOf(store), store);
        const isInLine =
          recorded.length === (store.feeds?.size ?? 0) && recorded.every((feed) => store.feeds?.has(feed));
        if (!isInLine) await this.unit.run(() => this.declare(store));
      }
    }
  }

  recordArrivals(store: Store, load: DeliveredLoad): Promise<void> {
    return this.repository.recordArrivals(store, load);
  }

  /** Says that the rows of no declared feed are gone from some dates, which are so complete only once all have arrived. */
  async forgetUnownedRows(store: Store, dates: readonly BusinessDate[]): Promise<void> {
    if (dates.length === 0) return;
    await this.repository.forgetFormerArrivals(store, dates);
    await this.repository.awaitEveryFeed(store, dates);
  }

  private async declare(store: Store): Promise<void> {
    await this.stores.lock(store);
    const state = await this.stores.stateOf(store);
    const lost = recordedFeeds(state, store).filter((feed) => !store.feeds?.has(feed));
    // A new feed may be a lost one under another name, so a date that still waited for that one waits for it.
    const earlierDates = state
      .dates(store.name)
      .filter((date) =>
        lost.every((feed) => arrivalOf(state, store, feed, date) ?? predatesFeed(state, store, feed, date)),
      );
    await this.repository.declare(store, [...(store.feeds?.keys() ?? [])], earlierDates);
    await this.stores.swap(store, [], []);
  }
}

function recordedFeeds(state: FactState, store: Store): string[] {
  return state.feeds.declared.filter((each) => each.store === store.name).map(({ feed }) => feed);
}
