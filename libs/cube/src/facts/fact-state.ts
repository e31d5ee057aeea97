import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import type { BatchId } from '../engine/fact-engine.js';

/** What one batch holds of one store and date. */
export interface FactPart {
  readonly store: string;
  /** Null in an undated store. */
  readonly date: BusinessDate | null;
  readonly batch: BatchId;
  /** The order of the commits. A date's first part is its base, and later ones supersede rows by key. */
  readonly position: number;
  readonly rows: number;
  /** The batch holds other dates too. */
  readonly shared: boolean;
  readonly vectorLengths: Readonly<Record<string, number>>;
}

/** The batches of one server that counted at one moment. Its parts are plain JSON, from which it can be made again. */
export class FactState {
  private readonly byStore: ReadonlyMap<string, readonly FactPart[]>;

  constructor(
    readonly parts: readonly FactPart[],
    /** Differs whenever the parts do. */
    readonly key = '',
  ) {
    this.byStore = groupBy(
      parts.toSorted((one, other) => one.position - other.position),
      (part) => part.store,
    );
  }

  /** A store's parts on some dates, or on all, oldest first. */
  partsOf(store: string, dates?: readonly (BusinessDate | null)[]): readonly FactPart[] {
    const parts = this.byStore.get(store) ?? [];
    if (!dates) return parts;
    const wanted = new Set(dates);
    return parts.filter(({ date }) => date === null || wanted.has(date));
  }

  /** The dates on which a store has facts, earliest first. */
  dates(store: string): BusinessDate[] {
    return [...new Set(this.partsOf(store).flatMap(({ date }) => date ?? []))].sort();
  }
}
