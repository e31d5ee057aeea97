import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import type { Overlay, RevisedOverlay } from './freeze.entity.js';

/** A server's overlays at one revision. It never changes, and shares with the next all the days that did not. */
export class OverlayIndex {
  constructor(
    readonly revision = 0,
    private readonly byDate: ReadonlyMap<BusinessDate, readonly Overlay[]> = new Map(),
  ) {}

  /** Those of a store, on the given dates or on all, in the order of their ids. */
  of(store: string, dates: readonly BusinessDate[] = [...this.byDate.keys()]): Overlay[] {
    const overlays = [...new Set(dates)].flatMap((date) => this.byDate.get(date) ?? []);
    return overlays
      .filter((overlay) => overlay.store === store)
      .sort((one, other) => (one.id < other.id ? -1 : 1));
  }

  with(revised: readonly RevisedOverlay[]): OverlayIndex {
    if (revised.length === 0) return this;
    const byDate = new Map(this.byDate);
    for (const [date, ofDate] of groupBy(revised, ({ asOfDate }) => asOfDate)) {
      const ids = new Set(ofDate.map(({ id }) => id));
      const unchanged = (byDate.get(date) ?? []).filter(({ id }) => !ids.has(id));
      byDate.set(date, [...unchanged, ...ofDate.filter(({ cancelled }) => !cancelled)]);
    }
    return new OverlayIndex(
      revised.reduce((last, { revision }) => Math.max(last, revision ?? 0), this.revision),
      byDate,
    );
  }
}
