import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  Catalogue,
  type FactState,
  FactStatesService,
  readsStore,
  type Store,
} from 'countersign/cube/internal';
import { type BusinessDate, Clock, UnitOfWork } from 'countersign/platform/internal';
import { CurrentDayService } from '../current-day/current-day.service.js';
import { DeliveriesService } from '../deliveries/deliveries.service.js';
import type { FeedDelivery } from '../deliveries/feed-status.js';
import { datesToWatch } from './dates-to-watch.js';
import { LateFeedsRepository } from './late-feeds.repository.js';

/** Finds each late feed once. */
@Injectable()
export class LateFeedsService implements OnModuleInit {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly states: FactStatesService,
    private readonly deliveries: DeliveriesService,
    private readonly repository: LateFeedsRepository,
    private readonly currentDay: CurrentDayService,
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  async onModuleInit(): Promise<void> {
    for (const store of this.timedStores())
      await this.unit.run(() => this.repository.watch(store, this.clock.now()));
  }

  /** Records the feeds that have become late on dates after `closedThrough`, and gives them. */
  async takeNew(closedThrough = ''): Promise<FeedDelivery[]> {
    const found: FeedDelivery[] = [];
    for (const store of this.timedStores()) {
      for (const late of await this.lateIn(store, closedThrough))
        if (await this.repository.record(store, late.feed.name, late.date, this.clock.now()))
          found.push(late);
    }
    return found;
  }

  private async lateIn(store: Store, closedThrough: BusinessDate): Promise<FeedDelivery[]> {
    const now = this.clock.now();
    const state = await this.states.read(store.server);
    const days = { begun: this.begunDates(state, store), asOfDate: await this.currentDay.current() };
    const byDate = new Map<BusinessDate, FeedDelivery[]>();
    const late: FeedDelivery[] = [];
    for (const watch of await this.repository.watches(store, now)) {
      const feed = store.feeds?.get(watch.feed);
      if (!feed?.due) continue;
      const calendar = this.deliveries.businessDaysOf(feed);
      for (const date of datesToWatch({ ...days, calendar, due: feed.due }, watch, now)) {
        if (date <= closedThrough) continue;
        const all = byDate.get(date) ?? (await this.deliveries.ofStore(store, date, state));
        byDate.set(date, all);
        late.push(...all.filter((each) => each.feed === feed && each.status === 'LATE'));
      }
    }
    return late;
  }

  private begunDates(state: FactState, store: Store): Set<BusinessDate> {
    const cubes = [...this.catalogue.server(store.server).cubes.values()];
    const readers = cubes.filter((cube) => readsStore(cube, store)).map((cube) => cube.store.name);
    const names = new Set([store.name, ...readers]);
    return new Set([
      ...[...names].flatMap((name) => state.dates(name)),
      ...state.feeds.arrivals.filter((arrival) => names.has(arrival.store)).map(({ date }) => date),
    ]);
  }

  private timedStores(): Store[] {
    return this.catalogue.servers
      .flatMap(({ stores }) => [...stores.values()])
      .filter(({ feeds }) => [...(feeds?.values() ?? [])].some(({ due }) => due));
  }
}
