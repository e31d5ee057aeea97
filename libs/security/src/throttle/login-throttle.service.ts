import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Clock, TooOftenProblem } from 'countersign/platform/internal';
import { identityOf } from '../callers/identity.js';
import { ServerKey } from '../server-key/server-key.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { LoginCountsRepository, type StoredCount } from './login-counts.repository.js';
import { hasRoom, pauseLeft } from './login-pause.js';

const DAY_MS = 86_400_000;
/** How long an address stays known as one from which an account has signed in. */
const KNOWN_FOR_MS = 30 * DAY_MS;
const RETRY_MS = 50;

/** For the account at the address, for the account, and for the address. */
type Keys = readonly [pair: string, account: string, address: string];
type Allowance = StoredCount & { readonly allowed: number };
type Allowances = readonly [pair: Allowance, ...wider: Allowance[]];
type Check<Found> = () => Promise<Found | undefined>;

/**
 * Slows password guessing. Failures are counted for the account at one address, for the account, and for the address.
 * The last two spare an address from which the account has signed in, so that a guesser elsewhere locks nobody out.
 *
 * A check is registered in the database before it runs, so that guesses sent to several servers at once are counted too.
 * A program that sends its password with each request would pay two writes for that. So a pair that has signed in
 * today, and has not failed since, only reads, and each server bounds those checks by itself.
 */
@Injectable()
export class LoginThrottleService {
  /** By pair, the attempts on this server that may be running their checks unregistered. */
  private readonly unregistered = new Map<string, Set<Promise<unknown>>>();

  constructor(
    private readonly settings: SecuritySettings,
    private readonly counts: LoginCountsRepository,
    private readonly serverKey: ServerKey,
    private readonly clock: Clock,
  ) {}

  /** Runs the check unless there were too many failures. A check that gives nothing is one more. */
  async attempt<Found>(name: string, address: string, check: Check<Found>): Promise<Found | undefined> {
    // A name is often a password typed in the wrong field, so none is stored readable.
    const keyOf = (...parts: string[]): string =>
      this.serverKey.derive('login', ...parts).toString('base64url');
    const account = identityOf(name);
    const keys: Keys = [
      keyOf('pair', address, account),
      keyOf('account', account),
      keyOf('address', address),
    ];
    const quick = await this.inTurn(keys[0], () => this.checkIfTrusted(keys, check));
    return quick ? quick.found : this.checkRegistered(keys, check);
  }

  private async checkIfTrusted<Found>(
    keys: Keys,
    check: Check<Found>,
  ): Promise<{ found?: Found } | undefined> {
    const [pair] = await this.allowancesOf(keys);
    if (pair.failures > 0 || pair.running > 0 || !this.hasSucceededWithin(pair, DAY_MS)) return undefined;
    const found = await check();
    if (found === undefined) await this.counts.exclusively(() => this.countFailure([pair.key]));
    return { found };
  }

  private async checkRegistered<Found>(keys: Keys, check: Check<Found>): Promise<Found | undefined> {
    const id = randomUUID();
    let counted: string[] | undefined;
    while (!(counted = await this.register(id, keys))) await sleep(RETRY_MS);
    const found = await check().catch(async (error: unknown) => {
      await this.counts.exclusively(() => this.counts.endCheck(id));
      throw error;
    });
    await this.counts.exclusively(async () => {
      await this.counts.endCheck(id);
      if (found === undefined) await this.countFailure(counted);
      else await this.counts.countSuccess(keys[0], this.clock.now());
    });
    return found;
  }

  /** Gives the keys that a failure would count under, or nothing if the check must wait for others. */
  private async register(id: string, keys: Keys): Promise<string[] | undefined> {
    // Those who wait only read, so that they do not hold up the checks that they are waiting for.
    if (!(await this.keysWithRoom(keys))) return undefined;
    return this.counts.exclusively(async () => {
      const counted = await this.keysWithRoom(keys);
      if (counted) await this.counts.beginCheck(id, counted);
      return counted;
    });
  }

  private async keysWithRoom(keys: Keys): Promise<string[] | undefined> {
    // This is taken before the counts, so that a check which fails in between is counted twice and never missed.
    const unregistered = this.unregistered.get(keys[0])?.size ?? 0;
    const [pair, ...wider] = await this.allowancesOf(keys);
    const all = [{ ...pair, running: pair.running + unregistered }, ...wider];
    return all.every((each) => hasRoom(each, each.allowed)) ? all.map(({ key }) => key) : undefined;
  }

  /** Those that apply. It throws during a pause. */
  private async allowancesOf(keys: Keys): Promise<Allowances> {
    const { throttle } = this.settings;
    const allowed = [throttle.perAccountAndAddress, throttle.perAccount, throttle.perAddress];
    const counts = await this.counts.read(keys, this.forgottenBefore());
    const all = counts.map((count, at) => ({ ...count, allowed: allowed[at] })) as unknown as Allowances;
    const applying: Allowances = this.hasSucceededWithin(all[0], KNOWN_FOR_MS) ? [all[0]] : all;
    const now = this.clock.now();
    const pause = Math.max(...applying.map((each) => pauseLeft(each, each.allowed, throttle, now))) / 1000;
    if (pause === 0) return applying;
    throw new TooOftenProblem(`Too many failed logins. Try again in ${Math.ceil(pause)} seconds.`, pause);
  }

  /** Runs no more of a pair's work at once than the pair may fail. */
  private async inTurn<Result>(pair: string, work: () => Promise<Result>): Promise<Result> {
    let rivals = this.unregistered.get(pair);
    while (rivals && rivals.size >= this.settings.throttle.perAccountAndAddress) {
      await Promise.race(rivals);
      rivals = this.unregistered.get(pair);
    }
    const running = rivals ?? new Set();
    const outcome = work();
    const leave = (): void => {
      running.delete(ended);
      if (running.size === 0) this.unregistered.delete(pair);
    };
    const ended: Promise<void> = outcome.then(leave, leave);
    this.unregistered.set(pair, running.add(ended));
    return outcome;
  }

  private hasSucceededWithin({ lastSucceededAt }: StoredCount, milliseconds: number): boolean {
    return lastSucceededAt !== null && this.clock.now().getTime() - lastSucceededAt.getTime() < milliseconds;
  }

  private countFailure(keys: readonly string[]): Promise<void> {
    return this.counts.countFailure(keys, this.clock.now(), this.forgottenBefore());
  }

  private forgottenBefore(): Date {
    return new Date(this.clock.now().getTime() - 2 * this.settings.throttle.longestPause);
  }
}
