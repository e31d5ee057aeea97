import { Injectable } from '@nestjs/common';
import type { FactFault } from 'countersign/files/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { WrittenBatch } from '../batches/fact-batches.service.js';
import { CompactionService } from '../facts/compaction.service.js';
import type { FactPart } from '../facts/fact-state.js';
import { StoresService } from '../facts/stores.service.js';
import { Catalogue } from '../model/catalogue.js';
import { LoadHistoryService } from './load-history.service.js';
import type { DateSummary, LoadInspection } from './load-inspection.js';
import { LoadListeners } from './load-listeners.js';
import type { LoadTarget } from './load-source.js';
import type { Load } from './load.entity.js';

/** A load whose batch is written, and sound in itself. */
export interface StagedLoad extends LoadTarget {
  readonly id: string;
  readonly batch: WrittenBatch;
  readonly summaries: readonly DateSummary[];
  readonly inspection: LoadInspection;
  readonly warnings: readonly string[];
  readonly origin: object;
  readonly caller: Caller;
  readonly signal?: AbortSignal;
  readonly onBatchCommitted: () => void;
}

/** Makes a staged load count, under its store's lock, if it fits the facts that are there. */
@Injectable()
export class LoadCommitService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly stores: StoresService,
    private readonly history: LoadHistoryService,
    private readonly listeners: LoadListeners,
    private readonly compaction: CompactionService,
    private readonly catalogue: Catalogue,
  ) {}

  /** If it gives faults, it has changed nothing. */
  commit(staged: StagedLoad): Promise<Load | { faults: FactFault[] }> {
    const { store, mode, inspection } = staged;
    return this.unit.run(async () => {
      const position = await this.stores.lock(store);
      const dates = datesOf(staged);
      const present = await this.stores.partsOf(store, dates);
      const kept = mode === 'replace' ? [] : present;
      const added = partsOf(staged, position);
      const faults = mode === 'delete' ? [] : await clashes(staged, kept, added);
      if (faults.length > 0) return { faults };

      const warnings = [...staged.warnings];
      if (mode === 'delete') {
        const unknown = await inspection.unknownKeys(present);
        if (unknown > 0) warnings.push(`${unknown} of the keys matched no fact.`);
        // A date with nothing left is no longer one that has facts. This also keeps deletions out of any first part.
        const emptied = new Set(
          await inspection.emptied([...present, ...added].filter(hasDateAmong(present))),
        );
        const lasting = added.filter(hasDateAmong(present)).filter(({ date }) => !emptied.has(date));
        await this.stores.swap(
          store,
          present.filter(({ date }) => emptied.has(date)),
          lasting,
        );
      } else {
        await this.stores.swap(store, mode === 'replace' ? present : [], added);
        if (added.length > 0) this.unit.afterCommit(staged.onBatchCommitted);
      }
      await this.compaction.request(store);
      staged.signal?.throwIfAborted();
      return this.announce(staged, position, dates, warnings);
    });
  }

  private async announce(
    staged: StagedLoad,
    position: number,
    dates: BusinessDate[],
    warnings: string[],
  ): Promise<Load> {
    const {
      id,
      store,
      mode,
      caller,
      batch: { rows },
    } = staged;
    const cubes = [...this.catalogue.server(store.server).cubes.values()].filter((cube) =>
      cube.store.reachable.some((field) => field.store === store.name),
    );
    const warn = (warning: string): void => void warnings.push(warning);
    for (const listener of this.listeners.values())
      await listener({ id, store, mode, rows, dates, cubes, caller, warn });
    const place = { server: store.server, store: store.name, position: String(position) };
    return this.history.add(
      { ...place, id, mode, dates, rows, warnings, loadedBy: caller.name },
      staged.origin,
    );
  }
}

/** A date that the request names is replaced even by a file with no rows. */
export function datesOf({ asOfDate, summaries }: Pick<StagedLoad, 'asOfDate' | 'summaries'>): BusinessDate[] {
  return asOfDate === undefined ? summaries.flatMap(({ date }) => date ?? []) : [asOfDate];
}

function partsOf({ store, batch, summaries }: StagedLoad, position: number): FactPart[] {
  return summaries.map(({ date, rows, vectors }) => ({
    store: store.name,
    date,
    batch: batch.id,
    position,
    rows,
    shared: summaries.length > 1,
    vectorLengths: Object.fromEntries(vectors.map(({ field, length }) => [field.name, length])),
  }));
}

function hasDateAmong(parts: readonly FactPart[]): (part: FactPart) => boolean {
  const dates = new Set(parts.map(({ date }) => date));
  return ({ date }) => dates.has(date);
}

async function clashes(
  { summaries, inspection }: StagedLoad,
  kept: readonly FactPart[],
  added: readonly FactPart[],
): Promise<FactFault[]> {
  for (const { date, vectors } of summaries) {
    for (const { field, length, uneven } of vectors) {
      const held = kept.find((part) => part.date === date && part.vectorLengths[field.name])?.vectorLengths[
        field.name
      ];
      if (uneven || (held ?? length) !== length) return inspection.misfitVectors(field, date, held);
    }
  }
  return inspection.cycles([...kept, ...added]);
}
