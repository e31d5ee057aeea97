import { Injectable } from '@nestjs/common';
import { Clock, type SnapshotQuery, UnitOfWork } from 'countersign/platform/internal';
import { Any, IsNull, Not } from 'typeorm';
import type { BatchId, EngineTable } from '../engine/fact-engine.js';
import { FactBatchPinEntity } from './fact-batch-pin.entity.js';
import { FactBatchEntity } from './fact-batch.entity.js';

const UNPINNED = 'NOT EXISTS (SELECT 1 FROM fact_batch_pin WHERE batch_id = fact_batch.id)';

export interface NeededBatch {
  readonly id: BatchId;
  readonly server: string;
  readonly table: EngineTable;
}

@Injectable()
export class FactBatchRepository {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly clock: Clock,
  ) {}

  /** Two writers in one microsecond get the same name, and the second asks again. */
  async lease(server: string, table: EngineTable, milliseconds: number): Promise<BatchId> {
    const [leased] = await this.unit.execute<{ id: BatchId }>(
      `INSERT INTO fact_batch (server, table_name, table_columns, state, sweep_after)
       VALUES ($1, $2, $3, 'LEASED', $4) ON CONFLICT DO NOTHING RETURNING id`,
      [server, table.name, JSON.stringify(table.columns), this.fromNow(milliseconds)],
    );
    return leased?.id ?? this.lease(server, table, milliseconds);
  }

  async endLease(id: BatchId): Promise<void> {
    await this.unit.writer(FactBatchEntity).update({ id, state: 'LEASED' }, { sweepAfter: this.clock.now() });
  }

  /** Returns how many of them were still leased. */
  async makeCurrent(ids: readonly BatchId[]): Promise<number> {
    const sql = `UPDATE fact_batch SET state = 'CURRENT', sweep_after = NULL WHERE id = ANY($1) AND state = 'LEASED' RETURNING id`;
    return (await this.unit.execute(sql, [ids])).length;
  }

  async retire(ids: readonly BatchId[], keepMilliseconds: number): Promise<void> {
    const sql = `UPDATE fact_batch SET state = 'RETIRED', sweep_after = $2 WHERE id = ANY($1) AND state = 'CURRENT'`;
    await this.unit.execute(sql, [ids, this.fromNow(keepMilliseconds)]);
  }

  /** Pins all the batches, or none if one of them has been swept. */
  async pin(owner: string, ids: readonly BatchId[]): Promise<boolean> {
    const lock = `SELECT id FROM fact_batch WHERE id = ANY($1) AND state <> 'SWEPT' ORDER BY id FOR KEY SHARE`;
    if ((await this.unit.execute(lock, [ids])).length < new Set(ids).size) return false;
    const insert = `INSERT INTO fact_batch_pin (owner, batch_id) SELECT $1, unnest($2::bigint[]) ON CONFLICT DO NOTHING`;
    await this.unit.execute(insert, [owner, ids]);
    return true;
  }

  async unpin(owner: string): Promise<void> {
    await this.unit.writer(FactBatchPinEntity).delete({ owner });
  }

  async markDueAsSwept(): Promise<void> {
    const lock = `SELECT id FROM fact_batch WHERE sweep_after <= $1 AND ${UNPINNED} FOR UPDATE SKIP LOCKED`;
    const due = (await this.unit.execute<{ id: BatchId }>(lock, [this.clock.now()])).map(({ id }) => id);
    // Pins are looked at again under the locks, since one may have committed while they were being taken.
    await this.unit.execute(`UPDATE fact_batch SET state = 'SWEPT' WHERE id = ANY($1) AND ${UNPINNED}`, [
      due,
    ]);
  }

  findSwept(server: string): Promise<FactBatchEntity[]> {
    return this.unit.reader(FactBatchEntity).findBy({ server, state: 'SWEPT', sweepAfter: Not(IsNull()) });
  }

  async delete(ids: readonly BatchId[]): Promise<void> {
    await this.unit.writer(FactBatchEntity).delete({ id: Any(ids) });
  }

  currentIds(server: string): Promise<BatchId[]> {
    return this.ids(`SELECT id FROM fact_batch WHERE server = $1 AND state = 'CURRENT'`, server);
  }

  unknownAmong(ids: readonly BatchId[]): Promise<BatchId[]> {
    return this.ids('SELECT unnest($1::bigint[]) AS id EXCEPT SELECT id FROM fact_batch', ids);
  }

  /** The batches that count or are pinned in a backup's state of the database, oldest first. */
  findNeeded(query: SnapshotQuery): Promise<NeededBatch[]> {
    return query(
      `SELECT id, server, json_build_object('name', table_name, 'columns', table_columns) AS "table" FROM fact_batch
       WHERE state = 'CURRENT' OR id IN (SELECT batch_id FROM fact_batch_pin) ORDER BY id`,
    );
  }

  private async ids(sql: string, parameter: unknown): Promise<BatchId[]> {
    return (await this.unit.query<{ id: BatchId }>(sql, [parameter])).map(({ id }) => id);
  }

  private fromNow(milliseconds: number): Date {
    return new Date(this.clock.now().getTime() + milliseconds);
  }
}
