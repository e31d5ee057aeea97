import { Injectable } from '@nestjs/common';
import type { FactFault } from 'countersign/files/internal';
import { type BusinessDate, UnitOfWork } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { Compaction } from '../batches/compaction.js';
import type { WrittenBatch } from '../batches/fact-batches.js';
import type { FactPart } from '../facts/fact-state.js';
import { FactStates } from '../facts/fact-states.js';
import { StoreParts } from '../facts/store-parts.js';
import { Catalogue } from '../model/catalogue.js';
import type { DateSummary, LoadInspection } from './load-inspection.js';
import { LoadListeners } from './load-listeners.js';
import { type Load, LoadRecords } from './load-records.js';
import type { LoadTarget } from './load-source.js';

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
}

/** Makes a staged load count, under its store's lock, if it fits the facts that are there. */
@Injectable()
export class LoadCommit {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly parts: StoreParts,
    private readonly states: FactStates,
    private readonly records: LoadRecords,
    private readonly listeners: LoadListeners,
    private readonly compaction: Compaction,
    private readonly catalogue: Catalogue,
  ) {}

  /** If it gives faults, it has changed nothing. */
  commit(staged: StagedLoad): Promise<Load | { faults: FactFault[] }> {
    const { store, mode, inspection } = staged;
    return this.unit.run(async () => {
      const position = await this.parts.lock(store);
      const dates = datesOf(staged);
      const present = (await this.states.read(store.server)).partsOf(store.name, dates);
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
        await this.parts.swap(
          store,
          present.filter(({ date }) => emptied.has(date)),
          lasting,
        );
      } else {
        await this.parts.swap(store, mode === 'replace' ? present : [], added);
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
    return this.records.add(
      store,
      position,
      { id, mode, dates, rows, warnings, loadedBy: caller.name },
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
