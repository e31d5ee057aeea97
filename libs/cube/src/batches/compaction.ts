import { Injectable, type OnModuleInit } from '@nestjs/common';
import { groupBy, Jobs, UnitOfWork } from 'countersign/platform/internal';
import { FactEngines } from '../engine/fact-engines.js';
import type { FactPart } from '../facts/fact-state.js';
import { FactStates } from '../facts/fact-states.js';
import { StoreParts } from '../facts/store-parts.js';
import { DELETED_COLUMN, newestRows, storeRows, tableOf } from '../facts/store-rows.js';
import { Catalogue } from '../model/catalogue.js';
import type { Store } from '../model/model.js';
import { CubeSettings } from '../settings/cube-settings.js';
import { compactionRun } from './compaction-run.js';
import { FactBatches } from './fact-batches.js';

const COMPACT_JOB = 'compact-batches';

/** Merges the small batches that intraday loads leave, so that queries stay as fast as after one load. */
@Injectable()
export class Compaction implements OnModuleInit {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly engines: FactEngines,
    private readonly states: FactStates,
    private readonly batches: FactBatches,
    private readonly parts: StoreParts,
    private readonly unit: UnitOfWork,
    private readonly jobs: Jobs,
    private readonly settings: CubeSettings,
  ) {}

  onModuleInit(): void {
    this.jobs.handle<{ server: string; store: string }>(COMPACT_JOB, {
      run: ({ server, store }, { signal }) => this.compact(this.catalogue.store(server, store), signal),
      concurrency: 1,
    });
  }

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

  async compact(store: Store, signal?: AbortSignal): Promise<{ merged: number }> {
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
    const parts = (await this.states.read(store.server)).partsOf(store.name);
    return [...groupBy(parts, ({ date }) => date).values()].flatMap((ofDate) => {
      const run = compactionRun(ofDate, this.settings.batches.compactAfter);
      return run.length > 0 ? [{ run, fromBase: run[0] === ofDate[0] }] : [];
    });
  }

  private replace(
    store: Store,
    run: readonly FactPart[],
    replacement: readonly FactPart[],
  ): Promise<boolean> {
    return this.unit.run(async () => {
      await this.parts.lock(store);
      const current = (await this.states.read(store.server)).partsOf(
        store.name,
        run.map(({ date }) => date),
      );
      if (!run.every(({ batch }) => current.some((part) => part.batch === batch))) return false;
      await this.parts.swap(store, run, replacement);
      return true;
    });
  }
}
