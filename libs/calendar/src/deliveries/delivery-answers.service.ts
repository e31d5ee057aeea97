import { Injectable } from '@nestjs/common';
import { Catalogue, type Store } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { CurrentDayService } from '../current-day/current-day.service.js';
import { ClosedDatesService } from '../periods/closed-dates.service.js';
import { DeliveriesService } from './deliveries.service.js';
import type { DayDeliveries, DeliveryAnswer } from './delivery.dto.js';
import { FeedAccessService } from './feed-access.service.js';
import { type FeedDelivery, isMissing } from './feed-status.js';

/** Gives a date's deliveries as a caller may see them. */
@Injectable()
export class DeliveryAnswersService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly deliveries: DeliveriesService,
    private readonly access: FeedAccessService,
    private readonly currentDay: CurrentDayService,
    private readonly closedDates: ClosedDatesService,
  ) {}

  ofStore(
    server: string,
    store: string,
    date: BusinessDate | undefined,
    caller: Caller,
  ): Promise<DayDeliveries> {
    return this.of([this.catalogue.store(server, store)], date, caller);
  }

  ofAllStores(date: BusinessDate | undefined, caller: Caller): Promise<DayDeliveries> {
    return this.of(
      this.catalogue.servers.flatMap(({ stores }) => [...stores.values()]),
      date,
      caller,
    );
  }

  present(delivery: FeedDelivery, caller: Caller, isClosed = false): DeliveryAnswer {
    const { store, feed, status, arrival, dueAt, waiver } = delivery;
    return {
      ...{ server: store.server, store: store.name, feed: feed.name, status },
      rows: arrival && this.access.seesAllRows(caller, store) ? arrival.rows : null,
      loadedAt: arrival?.loadedAt ?? null,
      dueAt: dueAt ?? null,
      waiver: waiver && this.access.concerns(caller, delivery) ? waiver : null,
      waivable: isMissing(delivery) && !isClosed && !this.access.whyMayNotWaive(caller, delivery),
    };
  }

  private async of(
    stores: readonly Store[],
    date: BusinessDate | undefined,
    caller: Caller,
  ): Promise<DayDeliveries> {
    const asOfDate = date ?? (await this.currentDay.current()) ?? (await this.currentDay.lastBegun());
    const closed = asOfDate <= ((await this.closedDates.closedThrough()) ?? '');
    const all: FeedDelivery[] = [];
    for (const store of stores) all.push(...(await this.deliveries.ofStore(store, asOfDate)));
    const items = all.map((delivery) => this.present(delivery, caller, closed));
    return { asOfDate, complete: !all.some(isMissing), closed, items };
  }
}
