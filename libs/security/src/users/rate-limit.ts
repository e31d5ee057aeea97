import type { Clock } from 'countersign/platform/internal';
import { LRUCache } from 'lru-cache';

const MOST_KEYS = 10_000;

/** Allows something a number of times for each key in each period. Each server counts for itself. */
export class RateLimit {
  private readonly periods = new LRUCache<string, { readonly start: number; used: number }>({
    max: MOST_KEYS,
  });

  constructor(
    private readonly most: number,
    private readonly periodMs: number,
    private readonly clock: Clock,
  ) {}

  /** Uses one up, if any is left. */
  take(key: string): boolean {
    const now = this.clock.now().getTime();
    let period = this.periods.get(key);
    if (!period || Math.abs(now - period.start) >= this.periodMs)
      this.periods.set(key, (period = { start: now, used: 0 }));
    if (period.used >= this.most) return false;
    period.used++;
    return true;
  }

  giveBack(key: string): void {
    const period = this.periods.get(key);
    if (period && period.used > 0) period.used--;
  }
}
