import { Injectable } from '@nestjs/common';
import { type Feed, type Store, StoresService } from 'countersign/cube/internal';
import {
  Clock,
  ConflictProblem,
  MissingProblem,
  suggestNearest,
  UnitOfWork,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { DeliveriesService } from './deliveries.service.js';
import { DeliveryAnnouncementsService } from './delivery-announcements.service.js';
import type { WaiverRequest } from './delivery.dto.js';
import { type FeedDelivery, feedTitle } from './feed-status.js';
import { WaiverChecksService } from './waiver-checks.service.js';
import { WaiversRepository } from './waivers.repository.js';

/** Lets a date go on without a feed. */
@Injectable()
export class WaiversService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly stores: StoresService,
    private readonly checks: WaiverChecksService,
    private readonly deliveries: DeliveriesService,
    private readonly waivers: WaiversRepository,
    private readonly announcements: DeliveryAnnouncementsService,
    private readonly clock: Clock,
  ) {}

  waive(
    store: Store,
    name: string,
    { asOfDate, reason }: WaiverRequest,
    caller: Caller,
  ): Promise<FeedDelivery> {
    return this.unit.run(async () => {
      const feed = feedOf(store, name);
      this.checks.demandRight(caller, store, feed);
      // With the store's lock, no delivery commits between the look at the status and the waiver.
      await this.stores.lock(store);
      await this.checks.demandDate(store, feed, asOfDate);
      const delivery = (await this.deliveries.ofStore(store, asOfDate)).find((each) => each.feed === feed);
      const refusal = `There is no need to waive ${feedTitle({ store, feed })} for ${asOfDate}`;
      if (!delivery) throw new ConflictProblem(`${refusal}: it is not expected on that date.`);
      if (delivery.arrival) throw new ConflictProblem(`${refusal}: it has arrived.`);
      if (delivery.waiver)
        throw new ConflictProblem(`${refusal}: ${delivery.waiver.waivedBy} has waived it.`);

      const waivedAt = this.clock.now();
      const waiver = { store: store.name, feed: feed.name, waivedBy: caller.name, reason };
      await this.waivers.insert({ ...waiver, server: store.server, asOfDate, waivedAt });
      await this.announcements.announce(delivery, { from: delivery.status, to: 'WAIVED' }, caller, reason);
      return { ...delivery, status: 'WAIVED', waiver: { ...waiver, waivedAt: waivedAt.toISOString() } };
    });
  }
}

function feedOf(store: Store, name: string): Feed {
  const feed = store.feeds?.get(name);
  if (feed) return feed;
  const hint = store.feeds ? suggestNearest(name, store.feeds.keys()) : ' It declares no feeds.';
  throw new MissingProblem(`The store ${store.name} has no feed "${name}".${hint}`);
}
