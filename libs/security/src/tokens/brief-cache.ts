import type { Clock } from 'countersign/platform/internal';
import { LRUCache } from 'lru-cache';

const KEPT_MS = 5000;
const MOST_KEPT = 10_000;

/** Keeps an answer for a few seconds, so that a busy token does not ask the directory on each request. */
export class BriefCache<Answer> {
  private readonly kept = new LRUCache<string, { at: number; answer: Promise<Answer> }>({ max: MOST_KEPT });

  constructor(private readonly clock: Clock) {}

  get(key: string, ask: () => Promise<Answer>): Promise<Answer> {
    const now = this.clock.now().getTime();
    const kept = this.kept.get(key);
    if (kept && Math.abs(now - kept.at) < KEPT_MS) return kept.answer;
    const answer = ask();
    this.kept.set(key, { at: now, answer });
    answer.catch(() => this.kept.delete(key));
    return answer;
  }

  clear(): void {
    this.kept.clear();
  }
}
