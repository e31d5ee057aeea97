import { Injectable } from '@nestjs/common';
import { Clock, TooOftenProblem } from 'countersign/platform/internal';
import { LRUCache } from 'lru-cache';
import { identityOf } from '../callers/identity.js';
import { SecuritySettings } from '../settings/security-settings.js';

/** Past this many, the oldest are forgotten, so that made-up names cannot fill the memory. */
const MOST_REMEMBERED = 100_000;

interface Failures {
  readonly count: number;
  readonly lastAt: number;
}

interface Allowance {
  readonly key: string;
  readonly failures: number;
}

/**
 * Slows password guessing. Failures are counted for the account at one address, for the account, and for the address.
 * The last two spare an address from which the account has signed in, so that a guesser elsewhere locks nobody out.
 */
@Injectable()
export class LoginThrottleService {
  private readonly failures = new LRUCache<string, Failures>({ max: MOST_REMEMBERED });
  private readonly knownPairs = new LRUCache<string, true>({ max: MOST_REMEMBERED });
  private readonly running = new Map<string, Set<Promise<unknown>>>();

  constructor(
    private readonly settings: SecuritySettings,
    private readonly clock: Clock,
  ) {}

  /** Runs the check unless there were too many failures. A check that gives nothing is one more. */
  async attempt<Found>(
    name: string,
    address: string,
    check: () => Promise<Found | undefined>,
  ): Promise<Found | undefined> {
    const { perAccountAndAddress, perAccount, perAddress } = this.settings.throttle;
    const pair = { key: `pair ${address} ${identityOf(name)}`, failures: perAccountAndAddress };
    const wider = [
      { key: `account ${identityOf(name)}`, failures: perAccount },
      { key: `address ${address}`, failures: perAddress },
    ];
    const allowances = this.knownPairs.has(pair.key) ? [pair] : [pair, ...wider];
    // Checks under way may all fail, so no more of them run at once than failures are left.
    for (let rivals = this.rivalsOf(allowances); rivals; rivals = this.rivalsOf(allowances)) {
      await Promise.race(rivals);
    }
    const outcome = check().then((found) => {
      if (found === undefined) allowances.forEach(({ key }) => this.countFailure(key));
      else this.countSuccess(pair.key);
      return found;
    });
    allowances.forEach(({ key }) => this.track(key, outcome));
    return outcome;
  }

  /** Throws during a pause. Otherwise it gives the checks to wait for, if any. */
  private rivalsOf(allowances: readonly Allowance[]): Set<Promise<unknown>> | undefined {
    const pause = Math.max(...allowances.map((allowance) => this.pauseLeft(allowance))) / 1000;
    if (pause > 0) {
      throw new TooOftenProblem(`Too many failed logins. Try again in ${Math.ceil(pause)} seconds.`, pause);
    }
    const full = allowances.find(({ key, failures }) => {
      const left = failures - (this.recent(key)?.count ?? 0);
      return (this.running.get(key)?.size ?? 0) >= Math.max(left, 1);
    });
    return full && this.running.get(full.key);
  }

  private pauseLeft({ key, failures }: Allowance): number {
    const { firstPause, longestPause } = this.settings.throttle;
    const recent = this.recent(key);
    if (!recent || recent.count < failures) return 0;
    const pause = Math.min(firstPause * 2 ** Math.min(recent.count - failures, 30), longestPause);
    return recent.lastAt + pause - this.clock.now().getTime();
  }

  private recent(key: string): Failures | undefined {
    // Only a new failure makes an entry younger, or refused attempts could move a lock-out up for eviction.
    const counted = this.failures.peek(key);
    const forgottenBefore = this.clock.now().getTime() - 2 * this.settings.throttle.longestPause;
    return counted && counted.lastAt > forgottenBefore ? counted : undefined;
  }

  private countFailure(key: string): void {
    this.failures.set(key, { count: (this.recent(key)?.count ?? 0) + 1, lastAt: this.clock.now().getTime() });
  }

  private countSuccess(pairKey: string): void {
    this.failures.delete(pairKey);
    this.knownPairs.set(pairKey, true);
  }

  private track(key: string, outcome: Promise<unknown>): void {
    const checks = this.running.get(key) ?? new Set();
    const leave = (): void => {
      checks.delete(ended);
      if (checks.size === 0) this.running.delete(key);
    };
    const ended: Promise<void> = outcome.then(leave, leave);
    this.running.set(key, checks.add(ended));
  }
}
