import type { Arrival, Feed, Store } from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';

export const FEED_STATUSES = ['AWAITED', 'LATE', 'ARRIVED', 'WAIVED'] as const;
export type FeedStatus = (typeof FEED_STATUSES)[number];

/** A manager's decision that a date goes on without a feed. It is plain JSON, and is never withdrawn. */
export interface Waiver {
  readonly store: string;
  readonly feed: string;
  readonly waivedBy: string;
  /** In ISO 8601. */
  readonly waivedAt: string;
  readonly reason: string;
}

/** Where one feed stands on one date. */
export interface FeedDelivery {
  readonly store: Store;
  readonly feed: Feed;
  readonly date: BusinessDate;
  readonly status: FeedStatus;
  readonly dueAt?: Date;
  readonly arrival?: Arrival;
  /** It stays on a feed that has arrived since. */
  readonly waiver?: Waiver;
}

export function feedStatus(
  { arrival, waiver, dueAt }: Pick<FeedDelivery, 'arrival' | 'waiver' | 'dueAt'>,
  now: Date,
): FeedStatus {
  if (arrival) return 'ARRIVED';
  if (waiver) return 'WAIVED';
  return dueAt && dueAt <= now ? 'LATE' : 'AWAITED';
}

export function isMissing({ status }: Pick<FeedDelivery, 'status'>): boolean {
  return status === 'AWAITED' || status === 'LATE';
}

/** Such as "the feed LOANS of Trades". */
export function feedTitle({ store, feed }: Pick<FeedDelivery, 'store' | 'feed'>): string {
  return `the feed ${feed.name} of ${store.name}`;
}
