import { Injectable } from '@nestjs/common';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { Store } from '../model/model.js';

/** One `replace` load of a feed. */
export interface DeliveredLoad {
  readonly id: string;
  readonly feed: string;
  readonly loadedAt: Date;
  readonly dates: readonly { readonly date: BusinessDate; readonly rows: number }[];
}

const OF_STORE = 'server = $1 AND store = $2';

/** Feeds and arrivals are read with the parts of the stores, and have no entity. */
@Injectable()
export class FeedsRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** Those that were declared before keep their earlier dates. */
  async declare(
    { server, name }: Store,
    feeds: readonly string[],
    earlierDates: readonly BusinessDate[],
  ): Promise<void> {
    await this.unit.execute(`DELETE FROM fact_feed WHERE ${OF_STORE} AND feed <> ALL($3)`, [
      server,
      name,
      feeds,
    ]);
    await this.unit.execute(
      `INSERT INTO fact_feed (server, store, feed, earlier_dates)
       SELECT $1, $2, unnest($3::text[]), $4::date[] ON CONFLICT DO NOTHING`,
      [server, name, feeds, earlierDates],
    );
  }

  async awaitEveryFeed({ server, name }: Store, dates: readonly BusinessDate[]): Promise<void> {
    await this.unit.execute(
      `UPDATE fact_feed SET earlier_dates = ARRAY(SELECT unnest(earlier_dates) EXCEPT SELECT unnest($3::date[]))
       WHERE ${OF_STORE}`,
      [server, name, dates],
    );
  }

  async recordArrivals({ server, name }: Store, { id, feed, loadedAt, dates }: DeliveredLoad): Promise<void> {
    await this.unit.execute(
      `INSERT INTO fact_arrival (server, store, feed, load_id, arrived_at, loaded_at, as_of_date, row_count)
       SELECT $1, $2, $3, $4, $5, $5, * FROM json_to_recordset($6) AS delivered (date date, rows bigint)
       ON CONFLICT (server, store, as_of_date, feed) DO UPDATE
       SET load_id = excluded.load_id, loaded_at = excluded.loaded_at, row_count = excluded.row_count`,
      [server, name, feed, id, loadedAt, JSON.stringify(dates)],
    );
  }

  async forgetFormerArrivals({ server, name, feeds }: Store, dates: readonly BusinessDate[]): Promise<void> {
    await this.unit.execute(
      `DELETE FROM fact_arrival WHERE ${OF_STORE} AND as_of_date = ANY($3) AND feed <> ALL($4)`,
      [server, name, dates, [...(feeds?.keys() ?? [])]],
    );
  }
}
