import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import type { BatchId } from '../engine/fact-engine.js';

/** What one batch holds of one store and date. */
export interface FactPart {
  readonly store: string;
  /** Null in an undated store. */
  readonly date: BusinessDate | null;
  readonly batch: BatchId;
  /** The order of the commits. A feed's first part of a date is its base, and its later ones supersede rows by key. */
  readonly position: number;
  readonly rows: number;
  /** The batch holds other dates too. */
  readonly shared: boolean;
  readonly vectorLengths: Readonly<Record<string, number>>;
  /** The feed that delivered it, which the store may declare no longer. No two feeds hold one key on one date. */
  readonly feed?: string | null;
  /** Set on a part that stands in for a missing delivery: the earlier date that its rows carry. */
  readonly standsInFrom?: BusinessDate;
}

/** A feed's delivery of one date. */
export interface Arrival {
  readonly store: string;
  readonly feed: string;
  readonly date: BusinessDate;
  /** Of the first `replace` load, in ISO 8601. */
  readonly arrivedAt: string;
  /** These three are of the latest `replace` load. */
  readonly loadId: string;
  readonly loadedAt: string;
  readonly rows: number;
}

/** What a server's feeds had delivered at one moment. */
export interface FeedRecords {
  readonly arrivals: readonly Arrival[];
  /** For each declared feed, the dates that had facts before it was declared. It is not awaited on them. */
  readonly declared: readonly {
    readonly store: string;
    readonly feed: string;
    readonly earlierDates: readonly BusinessDate[];
  }[];
}

/** The batches of one server that counted at one moment. Its parts are plain JSON, from which it can be made again. */
export class FactState {
  private readonly byStore: ReadonlyMap<string, readonly FactPart[]>;

  constructor(
    readonly parts: readonly FactPart[],
    /** Differs whenever the parts do. */
    readonly key = '',
    readonly feeds: FeedRecords = { arrivals: [], declared: [] },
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

/** The runs of parts within which a later one supersedes an earlier: one for each date and feed. */
export function partsByDelivery(parts: readonly FactPart[]): [FactPart, ...FactPart[]][] {
  const runs = groupBy(parts, ({ date, feed }) => `${date} ${feed ?? ''}`);
  return [...runs.values()] as [FactPart, ...FactPart[]][];
}
