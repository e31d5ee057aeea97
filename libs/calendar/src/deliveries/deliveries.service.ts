import { Injectable, Logger } from '@nestjs/common';
import {
  Catalogue,
  type Cube,
  deliveriesOf,
  type FactState,
  FactStatesService,
  type Feed,
  readsStore,
  type Store,
} from 'countersign/cube/internal';
import { type BusinessDate, Clock } from 'countersign/platform/internal';
import type { BusinessDays } from '../business-days/business-days.js';
import { CalendarsService } from '../business-days/calendars.service.js';
import { CubeDeliveries } from './cube-deliveries.js';
import { type FeedDelivery, feedStatus } from './feed-status.js';
import { WaiversRepository } from './waivers.repository.js';

/**
 * Says where each feed stands. Arrivals come from the state that is given, so they agree with its facts. A feed that is
 * not expected on a date, and has neither arrived nor been waived, is left out.
 *
 * @example
 * const day = await deliveries.ofCube(cube, date, snapshot.state);
 * const missing = day.missingFor(resolveScope(cube, 'Desk=FICC'));
 */
@Injectable()
export class DeliveriesService {
  private readonly logger = new Logger('Deliveries');
  private readonly warned = new Set<string>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly states: FactStatesService,
    private readonly calendars: CalendarsService,
    private readonly waivers: WaiversRepository,
    private readonly clock: Clock,
  ) {}

  /** With no state, it takes the present one. */
  ofStore(store: Store, date: BusinessDate, state?: FactState): Promise<FeedDelivery[]> {
    return this.read(store.server, [store], date, state);
  }

  /** The stores that the cube reaches by reference count too. Where none has feeds, it asks the database nothing. */
  async ofCube(cube: Cube, date: BusinessDate, state?: FactState): Promise<CubeDeliveries> {
    const stores = [...this.catalogue.server(cube.server).stores.values()];
    const read = stores.filter((store) => store.feeds && readsStore(cube, store));
    return new CubeDeliveries(cube, await this.read(cube.server, read, date, state));
  }

  /** The days in which a feed's due time counts. */
  businessDaysOf(feed: Feed): BusinessDays {
    return this.calendars.orWeekdays(feed.calendar).withUnknownDaysOpen((warning) => {
      if (!this.warned.has(warning)) this.logger.warn(warning);
      this.warned.add(warning);
    });
  }

  private async read(
    server: string,
    stores: readonly Store[],
    date: BusinessDate,
    given: FactState | undefined,
  ): Promise<FeedDelivery[]> {
    if (!stores.some(({ feeds }) => feeds)) return [];
    const state = given ?? (await this.states.read(server));
    // A waiver that is newer than the state does no harm: it is true of those facts too.
    const waivers = await this.waivers.on(server, date);
    const now = this.clock.now();
    return stores.flatMap((store) =>
      deliveriesOf(state, store, date).flatMap(({ feed, arrival, predatesFeed }) => {
        const waiver = waivers.find((each) => each.store === store.name && each.feed === feed.name);
        // A desk keeps its positions on its holiday, so a day that other feeds deliver is not whole without it.
        const isWorked = this.isOpen(feed, date) || hasBegun(state, store, date);
        const isExpected = !predatesFeed && !isEarlierGap(state, store, feed, date) && isWorked;
        if (!isExpected && !arrival && !waiver) return [];
        const dueAt = feed.due && this.businessDaysOf(feed).dueAt(date, feed.due);
        const status = feedStatus({ arrival, waiver, dueAt }, now);
        return { store, feed, date, status, dueAt, arrival, waiver };
      }),
    );
  }

  /** With no calendar nobody has said that a weekend is closed, so one feed's Saturday waits for the others. */
  private isOpen(feed: Feed, date: BusinessDate): boolean {
    return !this.calendars.configured(feed.calendar) || this.businessDaysOf(feed).isBusinessDay(date);
  }
}

/** A date on which the store holds nothing, before the last one that it held when the feed was declared. */
function isEarlierGap(state: FactState, store: Store, feed: Feed, date: BusinessDate): boolean {
  const declared = state.feeds.declared.find((each) => each.store === store.name && each.feed === feed.name);
  return (declared?.earlierDates.some((earlier) => earlier > date) ?? false) && !hasBegun(state, store, date);
}

function hasBegun(state: FactState, store: Store, date: BusinessDate): boolean {
  return (
    state.partsOf(store.name, [date]).length > 0 ||
    state.feeds.arrivals.some((each) => each.store === store.name && each.date === date)
  );
}
