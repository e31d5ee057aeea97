import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import type { BatchId } from '../engine/fact-engine.js';
import type { Store } from '../model/model.js';
import { type FactPart, FactState, type FeedRecords } from './fact-state.js';
import { FactStoreEntity } from './fact-store.entity.js';

const KEY = `SELECT coalesce(string_agg(version::text, '.' ORDER BY store), '') FROM fact_store WHERE server = $1`;
const PARTS = `
  SELECT coalesce(json_agg(json_build_object('store', store, 'date', as_of_date, 'batch', batch_id::text,
    'position', position, 'rows', row_count, 'shared', shared, 'vectorLengths', vector_lengths,
    'feed', feed) ORDER BY as_of_date), '[]')
  FROM fact_part WHERE server = $1`;

const instant = (column: string): string =>
  `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

const FEEDS = `
  SELECT json_build_object(
    'arrivals', (SELECT coalesce(json_agg(json_build_object('store', store, 'feed', feed, 'date', as_of_date,
        'arrivedAt', ${instant('arrived_at')}, 'loadId', load_id, 'loadedAt', ${instant('loaded_at')},
        'rows', row_count) ORDER BY as_of_date), '[]')
      FROM fact_arrival WHERE server = $1),
    'declared', (SELECT coalesce(json_agg(json_build_object('store', store, 'feed', feed,
        'earlierDates', earlier_dates)), '[]')
      FROM fact_feed WHERE server = $1))`;

/** The stores and their parts. Parts are read and written a list at a time, and have no entity. */
@Injectable()
export class FactStoreRepository {
  constructor(private readonly unit: UnitOfWork) {}

  /** One statement, which sends no parts if the known state is still the current one. */
  async readState(server: string, known: FactState | undefined): Promise<FactState> {
    const [found] = await this.unit.query<{
      key: string;
      parts: FactPart[] | null;
      feeds: FeedRecords | null;
    }>(
      `SELECT key, CASE WHEN key IS DISTINCT FROM $2 THEN (${PARTS}) END AS parts,
         CASE WHEN key IS DISTINCT FROM $2 THEN (${FEEDS}) END AS feeds FROM (${KEY}) AS versions (key)`,
      [server, known?.key],
    );
    return known && !found?.parts
      ? known
      : new FactState(found?.parts ?? [], found?.key, found?.feeds ?? undefined);
  }

  /** False if the store holds facts under another identity. */
  async recordIdentity({ server, name }: Store, identity: FactStoreEntity['identity']): Promise<boolean> {
    const recorded = await this.unit.execute(
      `INSERT INTO fact_store (server, store, identity) VALUES ($1, $2, $3)
       ON CONFLICT (server, store) DO UPDATE SET identity = $3
       WHERE fact_store.identity = $3 OR NOT EXISTS (SELECT 1 FROM fact_part WHERE server = $1 AND store = $2)
       RETURNING store`,
      [server, name, JSON.stringify(identity)],
    );
    return recorded.length > 0;
  }

  async nextPosition(): Promise<number> {
    const [next] = await this.unit.execute(`SELECT nextval('fact_position') AS position`);
    return Number(next?.position);
  }

  /** Gives the store a new version, and returns the batches of which no part is left. */
  async replaceParts(
    { server, name: store }: Store,
    removed: readonly FactPart[],
    added: readonly FactPart[],
  ): Promise<BatchId[]> {
    await this.unit.execute(
      `DELETE FROM fact_part USING json_to_recordset($3) AS gone (date date, batch bigint)
       WHERE server = $1 AND store = $2 AND batch_id = gone.batch AND as_of_date IS NOT DISTINCT FROM gone.date`,
      [server, store, JSON.stringify(removed)],
    );
    await this.unit.execute(
      `INSERT INTO fact_part (server, store, as_of_date, batch_id, position, row_count, shared, vector_lengths, feed)
       SELECT $1, $2, * FROM json_to_recordset($3)
         AS part (date date, batch bigint, position bigint, rows bigint, shared boolean, "vectorLengths" jsonb, feed text)`,
      [server, store, JSON.stringify(added)],
    );
    const version = (): string => `nextval('fact_position')`;
    await this.unit.writer(FactStoreEntity).update({ server, store }, { version });
    const unused = await this.unit.query<{ id: BatchId }>(
      `SELECT DISTINCT id FROM unnest($1::bigint[]) AS id WHERE NOT EXISTS (SELECT 1 FROM fact_part WHERE batch_id = id)`,
      [removed.map(({ batch }) => batch)],
    );
    return unused.map(({ id }) => id);
  }
}
