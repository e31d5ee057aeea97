import { Injectable } from '@nestjs/common';
import { type Notice, OutboxService } from 'countersign/notifications/internal';
import { HandlesJob } from 'countersign/platform/internal';
import { SYSTEM_CALLER } from 'countersign/security/internal';
import { DeliveryAnnouncementsService } from '../deliveries/delivery-announcements.service.js';
import { FeedAccessService } from '../deliveries/feed-access.service.js';
import type { FeedDelivery } from '../deliveries/feed-status.js';
import { ClosedDatesService } from '../periods/closed-dates.service.js';
import { LateFeedsService } from './late-feeds.service.js';

/** Those who can waive a feed, and those who can load it. */
const AUDIENCE = { groups: ['MANAGERS', 'ADMIN'] };

/** Tells of the feeds that have become late, in one mail for each person whom they concern. */
@Injectable()
export class LateFeedsJob {
  constructor(
    private readonly lateFeeds: LateFeedsService,
    private readonly closedDates: ClosedDatesService,
    private readonly announcements: DeliveryAnnouncementsService,
    private readonly access: FeedAccessService,
    private readonly outbox: OutboxService,
  ) {}

  @HandlesJob('notice-late-feeds', { transactional: true, schedule: '* * * * *' })
  async notice(): Promise<void> {
    const late = await this.lateFeeds.takeNew(await this.closedDates.closedThrough());
    if (late.length === 0) return;
    for (const delivery of late)
      await this.announcements.announce(delivery, { from: 'AWAITED', to: 'LATE' }, SYSTEM_CALLER);
    await this.outbox.notify(AUDIENCE, (recipient) =>
      lateNotice(late.filter((delivery) => this.access.concerns(recipient, delivery))),
    );
  }
}

function lateNotice(late: readonly FeedDelivery[]): Notice | undefined {
  const [first] = late;
  if (!first) return undefined;
  return {
    kind: 'feeds-late',
    subject:
      late.length === 1
        ? `The feed ${first.feed.name} of ${first.store.name} is late for ${first.date}`
        : `${late.length} deliveries of feeds are late`,
    paragraphs: ['Until a feed arrives or a manager waives it, the figures that it bears on are incomplete.'],
    table: {
      columns: ['Server', 'Store', 'Feed', 'Date', 'Due (UTC)'],
      rows: late.map(({ store, feed, date, dueAt }) => [
        store.server,
        store.name,
        feed.name,
        date,
        dueAt?.toISOString().slice(0, 16).replace('T', ' ') ?? '',
      ]),
    },
    path: `/console/data?asOfDate=${first.date}`,
  };
}
