import { Injectable } from '@nestjs/common';
import { DeliveriesService, type FeedDelivery, feedTitle, isMissing } from 'countersign/calendar/internal';
import {
  type Cube,
  deliveriesOf,
  type FactState,
  readsStore,
  type Store,
  withStandIns,
} from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import { PlaceFeeds } from '../evaluation/judging/place-feeds.js';
import type { StandInAnswer } from './pre-trade.dto.js';

export interface CheckDates {
  readonly asOfDate: BusinessDate;
  readonly factsDate: BusinessDate;
}

/** The facts that a check starts from, where some feeds have not delivered its date. */
export interface FilledDay {
  readonly state: FactState;
  readonly standIns: readonly StandInAnswer[];
  readonly warnings: readonly string[];
  /** By cube, marks the places on which a feed bears that is waived, or that nothing stands in for. */
  readonly feeds: ReadonlyMap<Cube, PlaceFeeds>;
}

/** Positions do not vanish because a feed is late, so its latest earlier delivery stands in for it. */
@Injectable()
export class StandInsService {
  constructor(private readonly deliveries: DeliveriesService) {}

  /** `stores` are those of the server. Where every feed has arrived, it asks the database nothing. */
  async fill(
    state: FactState,
    stores: readonly Store[],
    cubes: readonly Cube[],
    dates: CheckDates,
  ): Promise<FilledDay> {
    const day = { state, standIns: [] as StandInAnswer[], warnings: [] as string[] };
    const gaps: FeedDelivery[] = [];
    for (const store of stores.filter((each) => each.feeds && cubes.some((cube) => readsStore(cube, each)))) {
      const filled = await this.fillStore(day.state, store, dates);
      day.state = filled.state;
      day.standIns.push(...filled.standIns);
      gaps.push(...filled.gaps);
    }
    for (const { store, feed, deliveryDate } of day.standIns) {
      if (deliveryDate === null) continue;
      day.warnings.push(
        `The feed ${feed} of ${store} has not delivered ${dates.asOfDate}, so its delivery of ${deliveryDate} stands in for it.`,
      );
    }
    for (const gap of gaps.filter(({ waiver }) => waiver))
      day.warnings.push(`The positions of ${feedTitle(gap)} are left out, as it is waived for ${gap.date}.`);
    const feedsOf = (cube: Cube): PlaceFeeds =>
      new PlaceFeeds(
        cube,
        gaps.filter(({ store }) => readsStore(cube, store)),
      );
    return { ...day, feeds: new Map(gaps.length === 0 ? [] : cubes.map((cube) => [cube, feedsOf(cube)])) };
  }

  private async fillStore(
    given: FactState,
    store: Store,
    { asOfDate, factsDate }: CheckDates,
  ): Promise<{ state: FactState; standIns: StandInAnswer[]; gaps: FeedDelivery[] }> {
    const absentOn = (date: BusinessDate): string[] =>
      deliveriesOf(given, store, date).flatMap((each) => (each.isMissing ? each.feed.name : []));
    const [absent, lacking] = [absentOn(asOfDate), absentOn(factsDate)];
    if (absent.length + lacking.length === 0) return { state: given, standIns: [], gaps: [] };

    const today = await this.deliveries.ofStore(store, asOfDate, given);
    // While the date has no facts at all, the check starts from the whole of an earlier one.
    const waived = factsDate === asOfDate ? today.filter(({ status }) => status === 'WAIVED') : [];
    const isWanted = (name: string): boolean => !waived.some(({ feed }) => feed.name === name);
    const { state, standIns: earlier } = withStandIns(given, store, factsDate, lacking.filter(isWanted));
    const standIns = [...new Set([...absent, ...lacking])].filter(isWanted).map((feed) => {
      const found = earlier.find((each) => each.feed === feed);
      return { store: store.name, feed, deliveryDate: found ? (found.arrival?.date ?? null) : factsDate };
    });
    const unknown = today.filter(
      (each) =>
        isMissing(each) &&
        standIns.some(({ feed, deliveryDate }) => feed === each.feed.name && !deliveryDate),
    );
    return { state, standIns, gaps: [...waived, ...unknown] };
  }
}
