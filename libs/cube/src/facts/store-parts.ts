import { Injectable } from '@nestjs/common';
import { UnitOfWork } from 'countersign/platform/internal';
import { FactBatches } from '../batches/fact-batches.js';
import type { Store } from '../model/model.js';
import type { FactPart } from './fact-state.js';

/** Changes which parts make up a store. Both methods belong in one transaction. */
@Injectable()
export class StoreParts {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly batches: FactBatches,
  ) {}

  /** Takes the store's lock, and returns a position after that of every part committed so far. */
  async lock(store: Store): Promise<number> {
    await this.unit.lock(`store:${JSON.stringify([store.server, store.name])}`);
    const [next] = await this.unit.query<{ position: string }>(`SELECT nextval('fact_position') AS position`);
    return Number(next?.position);
  }

  /** Commits the batches of the added parts, and releases each batch of which no part is left. */
  async swap(store: Store, removed: readonly FactPart[], added: readonly FactPart[]): Promise<void> {
    const place = [store.server, store.name];
    await this.batches.commit(added.map(({ batch }) => batch));
    await this.unit.query(
      `DELETE FROM fact_part USING json_to_recordset($3) AS gone (date date, batch bigint)
       WHERE server = $1 AND store = $2 AND batch_id = gone.batch AND as_of_date IS NOT DISTINCT FROM gone.date`,
      [...place, JSON.stringify(removed)],
    );
    await this.unit.query(
      `INSERT INTO fact_part (server, store, as_of_date, batch_id, position, row_count, shared, vector_lengths)
       SELECT $1, $2, * FROM json_to_recordset($3)
         AS part (date date, batch bigint, position bigint, rows bigint, shared boolean, "vectorLengths" jsonb)`,
      [...place, JSON.stringify(added)],
    );
    const unused = await this.unit.query<{ id: string }>(
      `SELECT DISTINCT id FROM unnest($1::bigint[]) AS id WHERE NOT EXISTS (SELECT 1 FROM fact_part WHERE batch_id = id)`,
      [removed.map(({ batch }) => batch)],
    );
    await this.batches.release(unused.map(({ id }) => id));
    await this.unit.query(
      `UPDATE fact_store SET version = nextval('fact_position') WHERE server = $1 AND store = $2`,
      place,
    );
  }
}
