import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { WrittenBatch } from '../batches/fact-batches.service.js';
import type { FactPart } from '../facts/fact-state.js';
import type { DateSummary, LoadInspection } from './load-inspection.js';
import type { LoadTarget } from './load-source.js';

/** A load whose batch is written, and sound in itself. */
export interface StagedLoad extends LoadTarget {
  readonly id: string;
  readonly batch: WrittenBatch;
  readonly summaries: readonly DateSummary[];
  readonly inspection: LoadInspection;
  readonly warnings: readonly string[];
  /** What was loaded, for the audit record. */
  readonly origin: object;
  readonly caller: Caller;
  readonly signal?: AbortSignal;
  readonly onBatchCommitted: () => void;
}

/** A date that the request names is replaced even by a file with no rows. */
export function datesOf({ asOfDate, summaries }: Pick<StagedLoad, 'asOfDate' | 'summaries'>): BusinessDate[] {
  return asOfDate === undefined ? summaries.flatMap(({ date }) => date ?? []) : [asOfDate];
}

export function rowsOn({ summaries }: StagedLoad, date: BusinessDate): number {
  return summaries.find((summary) => summary.date === date)?.rows ?? 0;
}

export function partsOf({ store, batch, summaries, feed }: StagedLoad, position: number): FactPart[] {
  return summaries.map(({ date, rows, vectors }) => ({
    store: store.name,
    date,
    batch: batch.id,
    position,
    rows,
    shared: summaries.length > 1,
    vectorLengths: Object.fromEntries(vectors.map(({ field, length }) => [field.name, length])),
    feed,
  }));
}
