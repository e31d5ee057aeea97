import { Injectable } from '@nestjs/common';
import { Clock, ConflictProblem, UnavailableProblem, UnitOfWork } from 'countersign/platform/internal';
import type { BatchId, BatchSource, EngineTable, RunOptions, TextColumns } from '../engine/fact-engine.js';
import { FactEngines } from '../engine/fact-engines.js';
import type { Relation } from '../facts/relation.js';
import { CubeSettings } from '../settings/cube-settings.js';

export interface WrittenBatch {
  readonly id: BatchId;
  readonly rows: number;
}

/**
 * The life of a batch. It is written under a lease, counts once a transaction has committed its name, and is swept up
 * some time after it was released, or if it was never committed.
 */
@Injectable()
export class FactBatches {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly engines: FactEngines,
    private readonly clock: Clock,
    private readonly settings: CubeSettings,
  ) {}

  /** Writes a `SELECT` that gives the table's columns by name. Given a relation, it checks the batches that it reads. */
  async write(
    server: string,
    table: EngineTable,
    source: BatchSource | Relation,
    options?: RunOptions,
  ): Promise<WrittenBatch> {
    const { sql, batches } =
      typeof source !== 'string' && 'sql' in source ? source : { sql: source, batches: [] };
    const engine = this.engines.of(server);
    await engine.ensureTable(table);
    await this.demand(server, batches);
    const id = await this.lease(server, table);
    const rows = await engine.writeBatch(table, id, sql, options);
    await this.demand(server, batches);
    return { id, rows };
  }

  /** Makes written batches count, if the current transaction commits. It competes with the sweeper for their rows. */
  async commit(ids: readonly BatchId[]): Promise<void> {
    const committed = await this.unit.query(
      `UPDATE fact_batch SET state = 'CURRENT', sweep_after = NULL WHERE id = ANY($1) AND state = 'LEASED' RETURNING id`,
      [ids],
    );
    if (committed.length === new Set(ids).size) return;
    throw new ConflictProblem(
      'Writing the facts took longer than the setting cube.batches.lease allows. Try again.',
    );
  }

  /** Says that committed batches count no more. They stay for a while, for the queries that still read them. */
  async release(ids: readonly BatchId[]): Promise<void> {
    await this.unit.query(
      `UPDATE fact_batch SET state = 'RETIRED', sweep_after = $2 WHERE id = ANY($1) AND state = 'CURRENT'`,
      [ids, this.fromNow(this.settings.batches.keepSuperseded)],
    );
  }

  /** Hands a batch that will never be committed to the next sweep, without waiting for its lease to end. */
  async abandon(id: BatchId): Promise<void> {
    const endLease = `UPDATE fact_batch SET sweep_after = $2 WHERE id = $1 AND state = 'LEASED'`;
    await this.unit.afterEnd(() => this.unit.query(endLease, [id, this.clock.now()]));
  }

  /** Keeps batches from the sweeper, even once they are superseded, until their owner unpins them. */
  async pin(owner: string, ids: readonly BatchId[]): Promise<void> {
    await this.unit.run(async () => {
      const kept = await this.unit.query(
        `SELECT id FROM fact_batch WHERE id = ANY($1) AND state <> 'SWEPT' ORDER BY id FOR KEY SHARE`,
        [ids],
      );
      if (kept.length < new Set(ids).size)
        throw new ConflictProblem('Those facts have been superseded. Try again.');
      await this.unit.query(
        'INSERT INTO fact_batch_pin (owner, batch_id) SELECT $1, unnest($2::bigint[]) ON CONFLICT DO NOTHING',
        [owner, ids],
      );
    });
  }

  async unpin(owner: string): Promise<void> {
    await this.unit.query('DELETE FROM fact_batch_pin WHERE owner = $1', [owner]);
  }

  /** Those of the names that were never leased, or whose batches have been swept up. */
  async unknown(ids: readonly BatchId[]): Promise<BatchId[]> {
    const sql = 'SELECT unnest($1::bigint[]) AS id EXCEPT SELECT id FROM fact_batch';
    return (await this.unit.query<{ id: BatchId }>(sql, [ids])).map(({ id }) => id);
  }

  /** Runs a relation. If the engine lacks one of its batches, before or after, the answer is 503 and never less. */
  async *read(server: string, relation: Relation, options?: RunOptions): AsyncIterable<TextColumns> {
    await this.demand(server, relation.batches);
    yield* this.engines.of(server).stream(relation.sql, options);
    await this.demand(server, relation.batches);
  }

  async holds(server: string, ids: readonly BatchId[]): Promise<boolean> {
    return (await this.engines.of(server).lacking(ids)).length === 0;
  }

  /** Refuses with 503 unless the engine holds all the batches. */
  async demand(server: string, ids: readonly BatchId[]): Promise<void> {
    const lacking = await this.engines.of(server).lacking(ids);
    if (lacking.length === 0) return;
    throw new UnavailableProblem(
      `The engine of the server ${server} lacks facts that were stored (batch ${lacking[0]}), so no figure is given. ` +
        'Restore its data, or load those facts again.',
    );
  }

  private async lease(server: string, table: EngineTable): Promise<BatchId> {
    const insert = `INSERT INTO fact_batch (server, table_name, table_columns, state, sweep_after)
      VALUES ($1, $2, $3, 'LEASED', $4) ON CONFLICT DO NOTHING RETURNING id`;
    const values = [
      server,
      table.name,
      JSON.stringify(table.columns),
      this.fromNow(this.settings.batches.lease),
    ];
    const [leased] = await this.unit.onSidePool(() => this.unit.query<{ id: BatchId }>(insert, values));
    // Two writers in one microsecond get the same name, and the second asks again.
    return leased?.id ?? this.lease(server, table);
  }

  private fromNow(milliseconds: number): Date {
    return new Date(this.clock.now().getTime() + milliseconds);
  }
}
