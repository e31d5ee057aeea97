import { Injectable } from '@nestjs/common';
import type { LoadEvent } from 'countersign/cube/internal';
import { type BusinessDate, Clock, UnitOfWork } from 'countersign/platform/internal';

/** Of each store, so that rates which are loaded every minute do not crowd out one move of a book. */
const MOST_READ = 5;

/** A load that changed reference data. */
export interface ReferenceLoad {
  /** Its place among its server's, in the order of their commits. */
  readonly number: string;
  readonly loadId: string;
  readonly store: string;
  readonly isDated: boolean;
  /** It neither changed nor removed a row. */
  readonly onlyAdded: boolean;
  readonly loadedAt: Date;
}

/** Numbers the loads of reference data, so that an evaluation can tell which of them the one before had not seen. */
@Injectable()
export class ReferenceLoadsRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** The count's row stays locked until the commit, so no load commits after one with a higher number. */
  async add({ id, store, dates, cubes, referenceRows: rows }: LoadEvent): Promise<void> {
    await this.unit.execute(
      `WITH counted AS (
         INSERT INTO limit_reference_load_count AS counted (server) VALUES ($1)
         ON CONFLICT (server) DO UPDATE SET loads = counted.loads + 1 RETURNING loads)
       INSERT INTO limit_reference_load (server, number, as_of_date, cubes, load_id, store, only_added, loaded_at)
       SELECT $1, loads, as_of_date, $3, $4, $5, $6, $7 FROM counted, unnest($2::date[]) AS as_of_date`,
      [
        store.server,
        store.asOfField === undefined ? [null] : dates,
        cubes.map(({ name }) => name),
        id,
        store.name,
        rows !== undefined && rows.changed + rows.removed === 0,
        this.clock.now(),
      ],
    );
  }

  /** The latest of a date's loads up to a number, and of the undated ones between two numbers. Oldest first. */
  latest(
    { server, cube }: { readonly server: string; readonly cube: string },
    date: BusinessDate,
    { after, upTo }: { readonly after: string; readonly upTo: string },
  ): Promise<ReferenceLoad[]> {
    return this.unit.query(
      `SELECT number, load_id AS "loadId", store, as_of_date IS NOT NULL AS "isDated", only_added AS "onlyAdded",
         loaded_at AS "loadedAt"
       FROM (SELECT *, row_number() OVER (PARTITION BY store ORDER BY number DESC) AS age FROM limit_reference_load
             WHERE server = $1 AND $2 = ANY(cubes) AND number <= $5
               AND (as_of_date = $3 OR as_of_date IS NULL AND number > $4)) found
       WHERE age <= ${MOST_READ} ORDER BY number`,
      [server, cube, date, after, upTo],
    );
  }

  async removeOlderThan(time: Date): Promise<void> {
    await this.unit.execute('DELETE FROM limit_reference_load WHERE loaded_at < $1', [time]);
  }
}
