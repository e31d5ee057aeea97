import { Injectable } from '@nestjs/common';
import { HandlesJob, type JobContext, JobsService, UnitOfWork } from 'countersign/platform/internal';
import { FactBatchesService } from '../batches/fact-batches.service.js';
import { FactEngines } from '../engine/fact-engines.js';
import { Catalogue } from '../model/catalogue.js';
import type { Store } from '../model/model.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { compactionRun } from './compaction-run.js';
import { type FactPart, partsByDelivery } from './fact-state.js';
import { DELETED_COLUMN, newestRows, storeRows, tableOf } from './store-rows.js';
import { StoresService } from './stores.service.js';

const COMPACT_JOB = 'compact-batches';

/** Merges the small batches that intraday loads leave, so that queries stay as fast as after one load. */
@Injectable()
export class CompactionService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly batches: FactBatchesService,
    private readonly stores: StoresService,
    private readonly unit: UnitOfWork,
    private readonly jobs: JobsService,
    private readonly settings: CubeSettings,
  ) {}

  /** Queues a compaction in the current transaction, if the store needs one. */
  async request(store: Store): Promise<void> {
    if ((await this.dueRuns(store)).length === 0) return;
    const payload = { server: store.server, store: store.name };
    await this.jobs.enqueue({
      kind: COMPACT_JOB,
      payload,
      coalesceKey: JSON.stringify(payload),
      priority: -1,
    });
  }

  @HandlesJob(COMPACT_JOB, { concurrency: 1 })
  async compact(
    payload: { server: string; store: string },
    { signal }: JobContext,
  ): Promise<{ merged: number }> {
    const store = this.catalogue.store(payload.server, payload.store);
    let merged = 0;
    for (const { run, fromBase } of await this.dueRuns(store)) {
      const { dialect } = this.engines.of(store.server);
      // Deletions must outlive a merge, unless the part that they delete from is merged too.
      const sql = fromBase
        ? `SELECT *, FALSE AS ${DELETED_COLUMN} FROM (${storeRows(dialect, store, run).sql}) AS kept`
        : newestRows(dialect, store, run);
      const source = { sql, batches: run.map(({ batch }) => batch) };
      const { id, rows } = await this.batches.write(store.server, tableOf(store), source, { signal });
      const vectorLengths = Object.assign(
        {},
        ...run.map((part) => part.vectorLengths),
      ) as FactPart['vectorLengths'];
      const replacement = run
        .slice(-1)
        .map((last) => ({ ...last, batch: id, rows, shared: false, vectorLengths }));
      if (await this.replace(store, run, replacement)) merged += run.length;
      else await this.batches.abandon(id);
    }
    return { merged };
  }

  private async dueRuns(store: Store): Promise<{ run: FactPart[]; fromBase: boolean }[]> {
    const parts = await this.stores.partsOf(store);
    return partsByDelivery(parts).flatMap((delivered) => {
      const run = compactionRun(delivered, this.settings.batches.compactAfter);
      return run.length > 0 ? [{ run, fromBase: run[0] === delivered[0] }] : [];
    });
  }

  private replace(
    store: Store,
    run: readonly FactPart[],
    replacement: readonly FactPart[],
  ): Promise<boolean> {
    return this.unit.run(async () => {
      await this.stores.lock(store);
      const current = await this.stores.partsOf(
        store,
        run.map(({ date }) => date),
      );
      if (!run.every(({ batch }) => current.some((part) => part.batch === batch))) return false;
      await this.stores.swap(store, run, replacement);
      return true;
    });
  }
}
