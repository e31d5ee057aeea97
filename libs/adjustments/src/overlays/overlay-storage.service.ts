import { Injectable } from '@nestjs/common';
import {
  BATCH_COLUMN,
  type BatchId,
  collectRows,
  type EngineTable,
  FactBatchesService,
  FactEngines,
  type Relation,
  type Store,
  type TextColumns,
  type TextRow,
} from 'countersign/cube/internal';
import { UnavailableProblem } from 'countersign/platform/internal';
import { BatchCopiesService } from './batch-copies.service.js';
import { FreezesRepository } from './freezes.repository.js';
import { OverlaySql } from './overlay-sql.js';
import { batchesOf, changesTable, frozenTable, type OverlayBatches } from './overlay-tables.js';

/** Writes, reads, releases and restores the batches of overlays. */
@Injectable()
export class OverlayStorageService {
  constructor(
    private readonly freezes: FreezesRepository,
    private readonly engines: FactEngines,
    private readonly batches: FactBatchesService,
    private readonly copies: BatchCopiesService,
  ) {}

  /** Brings the store's two tables in line with the model, and gives the SQL that reads them. */
  async prepare(store: Store): Promise<OverlaySql> {
    const engine = this.engines.of(store.server);
    await engine.ensureTable(frozenTable(store));
    await engine.ensureTable(changesTable(store));
    return new OverlaySql(engine.dialect, store);
  }

  /** The batch counts if the current transaction commits. */
  async write(store: Store, table: EngineTable, source: Relation): Promise<{ id: BatchId; rows: number }> {
    const engine = this.engines.of(store.server);
    const { id, rows } = await this.batches.write(store.server, table, source);
    const all = `SELECT * FROM ${engine.dialect.name(table.name)} WHERE ${BATCH_COLUMN} = ${id}`;
    await this.copies.keep(id, async (path) => {
      const copied = await engine.exportTo(all, { path, format: 'parquet' });
      if (copied !== rows)
        throw new UnavailableProblem(`The engine of ${store.server} lost rows as they were written.`);
    });
    await this.batches.commit([id]);
    return { id, rows };
  }

  stream(store: Store, relation: Relation, large = false): AsyncIterable<TextColumns> {
    return this.batches.read(store.server, relation, { large });
  }

  /** A small answer, whole. */
  rows(store: Store, relation: Relation): Promise<TextRow[]> {
    return collectRows(this.stream(store, relation));
  }

  /** The answer of a statement that gives one whole number. */
  async count(store: Store, relation: Relation): Promise<number> {
    return Number((await this.rows(store, relation))[0]?.[0] ?? 0);
  }

  /** Lets go of batches that a target no longer uses, but for those that one of its seals holds. */
  async release(targetId: string, ids: readonly BatchId[]): Promise<void> {
    if (ids.length === 0) return;
    const sealed = new Set((await this.freezes.seals(targetId)).flatMap(batchesOf));
    await this.batches.release(ids.filter((id) => !sealed.has(id)));
  }

  /** Those of the batches that a server's engine does not hold whole. */
  async lacking(server: string, overlays: readonly OverlayBatches[]): Promise<Set<BatchId>> {
    return new Set(await this.engines.of(server).lacking(overlays.flatMap(batchesOf)));
  }

  /** Writes back, under their own names, the batches that the engine lacks. The caller holds the target's lock. */
  async restore(store: Store, overlays: readonly OverlayBatches[]): Promise<number> {
    const engine = this.engines.of(store.server);
    const wanted: [EngineTable, BatchId[]][] = [
      [frozenTable(store), overlays.map(({ frozenBatch }) => frozenBatch)],
      [changesTable(store), overlays.flatMap(({ changeBatches }) => changeBatches)],
    ];
    let restored = 0;
    for (const [table, ids] of wanted) {
      const lacking = await engine.lacking([...new Set(ids)]);
      if (lacking.length === 0) continue;
      await engine.ensureTable(table);
      // A batch that is not held whole may still have left rows behind.
      await engine.dropBatches(table.name, lacking);
      for (const id of lacking) {
        await engine.writeBatch(table, id, { parquet: await this.copies.find(id) });
        restored++;
      }
    }
    return restored;
  }
}
