import { Injectable } from '@nestjs/common';
import { type LoadEvent, LoadListener, type Store } from 'countersign/cube/internal';
import { EventFilter, LiveEvents } from 'countersign/notifications/internal';
import { AuditTrail, changesBetween } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type DeliveryEvent, DeliveryListeners } from './delivery-listeners.js';
import { FeedAccessService } from './feed-access.service.js';
import type { FeedDelivery } from './feed-status.js';

const CHANGED = 'deliveries-changed';

/** Tells the audit record, the listeners and open screens that a feed's status has changed, in that transaction. */
@Injectable()
export class DeliveryAnnouncementsService {
  constructor(
    private readonly listeners: DeliveryListeners,
    private readonly access: FeedAccessService,
    private readonly audit: AuditTrail,
    private readonly events: LiveEvents,
  ) {}

  async announce(
    { store, feed, date }: FeedDelivery,
    { from, to }: { readonly from: FeedDelivery['status']; readonly to: DeliveryEvent['status'] },
    caller: Caller,
    comment?: string,
  ): Promise<void> {
    const place = { server: store.server, store: store.name, feed: feed.name, asOfDate: date };
    this.audit.record({
      objectType: 'delivery',
      objectId: Object.values(place).join('/'),
      action: to,
      user: caller.name,
      changes: changesBetween({ status: from }, { ...place, status: to }),
      comment,
    });
    const event = { status: to, store, feed: feed.name, date, cubes: this.access.readersOf(store), caller };
    for (const listener of this.listeners.values()) await listener(event);
    await this.publish(store);
  }

  @LoadListener('deliveries')
  async afterLoad({ store, feed }: LoadEvent): Promise<void> {
    if (feed !== undefined) await this.publish(store);
  }

  /** Any reader may ask for any store's deliveries. */
  @EventFilter(CHANGED)
  describeChange(store: object): object {
    return store;
  }

  private publish({ server, name }: Store): Promise<void> {
    return this.events.publish(CHANGED, { server, store: name });
  }
}
