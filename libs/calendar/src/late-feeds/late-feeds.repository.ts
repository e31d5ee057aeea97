import { Injectable } from '@nestjs/common';
import type { Store } from 'countersign/cube/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';

/** What is remembered of one feed. */
export interface FeedWatch {
  readonly feed: string;
  /** When a server first started with it. */
  readonly since: Date;
  /** How often it was reported late within the last day. */
  readonly recentNotices: number;
}

/** Both tables are read and written a list at a time, and have no entity. */
@Injectable()
export class LateFeedsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Feeds that are watched already keep their time. */
  async watch({ server, name, feeds }: Store, now: Date): Promise<void> {
    await this.unit.execute(
      `INSERT INTO feed_watch (server, store, feed, since) SELECT $1, $2, unnest($3::text[]), $4
       ON CONFLICT DO NOTHING`,
      [server, name, [...(feeds?.keys() ?? [])].sort(), now],
    );
  }

  watches({ server, name }: Store, now: Date): Promise<FeedWatch[]> {
    return this.unit.query(
      `SELECT feed, since,
         (SELECT count(*)::int FROM late_feed late WHERE (late.server, late.store, late.feed) = ($1, $2, watch.feed)
            AND noticed_at > $3::timestamptz - interval '24 hours') AS "recentNotices"
       FROM feed_watch watch WHERE server = $1 AND store = $2 ORDER BY feed`,
      [server, name, now],
    );
  }

  /** False if it was recorded before, by whichever server. */
  async record({ server, name }: Store, feed: string, date: BusinessDate, now: Date): Promise<boolean> {
    const recorded = await this.unit.execute(
      `INSERT INTO late_feed (server, store, feed, as_of_date, noticed_at) VALUES ($1, $2, $3, $4, $5)
       ON CONFLICT DO NOTHING RETURNING feed`,
      [server, name, feed, date, now],
    );
    return recorded.length > 0;
  }
}
