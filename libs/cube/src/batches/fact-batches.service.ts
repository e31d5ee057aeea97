import { Injectable } from '@nestjs/common';
import { ConflictProblem, UnavailableProblem, UnitOfWork } from 'countersign/platform/internal';
import type {
  BatchId,
  BatchSource,
  EngineTable,
  ExportTarget,
  RunOptions,
  TextColumns,
} from '../engine/fact-engine.js';
import { FactEngines } from '../engine/fact-engines.js';
import type { Relation } from '../engine/relation.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { FactBatchRepository } from './fact-batch.repository.js';

export interface WrittenBatch {
  readonly id: BatchId;
  readonly rows: number;
}

/**
 * The life of a batch. It is written under a lease, counts once a transaction has committed its name, and is swept up
 * some time after it was released, or if it was never committed.
 */
@Injectable()
export class FactBatchesService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly engines: FactEngines,
    private readonly repository: FactBatchRepository,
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
    const id = await this.unit.onSidePool(() =>
      this.repository.lease(server, table, this.settings.batches.lease),
    );
    const rows = await engine.writeBatch(table, id, sql, options);
    await this.demand(server, batches);
    return { id, rows };
  }

  /** Makes written batches count, if the current transaction commits. It competes with the sweeper for their rows. */
  async commit(ids: readonly BatchId[]): Promise<void> {
    if ((await this.unit.run(() => this.repository.makeCurrent(ids))) === new Set(ids).size) return;
    throw new ConflictProblem(
      'Writing the facts took longer than the setting cube.batches.lease allows. Try again.',
    );
  }

  /** Says that committed batches count no more. They stay for a while, for the queries that still read them. */
  release(ids: readonly BatchId[]): Promise<void> {
    return this.unit.run(() => this.repository.retire(ids, this.settings.batches.keepSuperseded));
  }

  /** Hands a batch that will never be committed to the next sweep, without waiting for its lease to end. */
  abandon(id: BatchId): Promise<void> {
    // On the main pool this would count as the request's own change, and its repeat would not be done again.
    return this.unit.afterEnd(() => this.unit.onSidePool(() => this.repository.endLease(id)));
  }

  /** Keeps batches from the sweeper, even once they are superseded, until their owner unpins them. */
  async pin(owner: string, ids: readonly BatchId[]): Promise<void> {
    if (await this.unit.run(() => this.repository.pin(owner, ids))) return;
    throw new ConflictProblem('Those facts have been superseded. Try again.');
  }

  unpin(owner: string): Promise<void> {
    return this.unit.run(() => this.repository.unpin(owner));
  }

  /** Those of the names that were never leased, or whose batches have been swept up. */
  unknown(ids: readonly BatchId[]): Promise<BatchId[]> {
    return this.repository.unknownAmong(ids);
  }

  /** Runs a relation. If the engine lacks one of its batches, before or after, the answer is 503 and never less. */
  async *read(server: string, relation: Relation, options?: RunOptions): AsyncIterable<TextColumns> {
    await this.demand(server, relation.batches);
    yield* this.engines.of(server).stream(relation.sql, options);
    await this.demand(server, relation.batches);
  }

  /** Like `read`, into a file. Returns the count of rows. */
  async export(
    server: string,
    relation: Relation,
    target: ExportTarget,
    options?: RunOptions,
  ): Promise<number> {
    await this.demand(server, relation.batches);
    const rows = await this.engines.of(server).exportTo(relation.sql, target, options);
    await this.demand(server, relation.batches);
    return rows;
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
}
