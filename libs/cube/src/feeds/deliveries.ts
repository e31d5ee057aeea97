import type { BusinessDate } from 'countersign/platform/internal';
import { type Arrival, FactState } from '../facts/fact-state.js';
import type { Feed, Store } from '../model/model.js';

/** Where one declared feed stands on one date. */
export interface Delivery {
  readonly feed: Feed;
  readonly arrival?: Arrival;
  /** The date had facts before the feed was declared, so it is complete without it. */
  readonly predatesFeed: boolean;
  /** It has not arrived, and the date does not predate it. Neither calendars nor waivers are considered. */
  readonly isMissing: boolean;
}

/** A feed's earlier delivery, which is read in place of a missing one. */
export interface StandIn {
  readonly feed: string;
  /** Absent if the feed has delivered no earlier date, so that nothing stands in. */
  readonly arrival?: Arrival;
}

/** One for each of the store's feeds, in the order of the model. */
export function deliveriesOf(state: FactState, store: Store, date: BusinessDate): Delivery[] {
  return [...(store.feeds?.values() ?? [])].map((feed) => {
    const arrival = arrivalOf(state, store, feed.name, date);
    const predates = predatesFeed(state, store, feed.name, date);
    return { feed, arrival, predatesFeed: predates, isMissing: !arrival && !predates };
  });
}

export function arrivalOf(
  state: FactState,
  store: Store,
  feed: string,
  date: BusinessDate,
): Arrival | undefined {
  return state.feeds.arrivals.findLast(
    (each) => each.date === date && each.feed === feed && each.store === store.name,
  );
}

export function latestArrivalBefore(
  state: FactState,
  store: Store,
  feed: string,
  date: BusinessDate,
): Arrival | undefined {
  return state.feeds.arrivals.findLast(
    (each) => each.date < date && each.feed === feed && each.store === store.name,
  );
}

export function predatesFeed(state: FactState, store: Store, feed: string, date: BusinessDate): boolean {
  return state.feeds.declared.some(
    (each) => each.store === store.name && each.feed === feed && each.earlierDates.includes(date),
  );
}

/**
 * A state in which each of some missing feeds has its latest earlier delivery, with that date's upserts and deletions,
 * as facts of `date`. They take that date's reference data, and give way to any fact of it that has their key.
 *
 * @example
 * const { state, standIns } = withStandIns(snapshot.state, store, date, ['LOANS']);
 * const cells = await snapshot.withState(state).cells(query);
 */
export function withStandIns(
  state: FactState,
  store: Store,
  date: BusinessDate,
  feeds: readonly string[],
): { state: FactState; standIns: StandIn[] } {
  const standIns = [...new Set(feeds)]
    .filter((feed) => !arrivalOf(state, store, feed, date))
    .map((feed) => ({ feed, arrival: latestArrivalBefore(state, store, feed, date) }));
  const parts = standIns.flatMap(({ feed, arrival }) =>
    arrival
      ? state
          .partsOf(store.name, [arrival.date])
          .filter((part) => part.feed === feed)
          .map((part) => ({ ...part, date, standsInFrom: arrival.date }))
      : [],
  );
  if (parts.length === 0) return { state, standIns };
  const key = JSON.stringify([state.key, store.name, date, standIns.map(({ feed }) => feed)]);
  return { state: new FactState([...state.parts, ...parts], key, state.feeds), standIns };
}
