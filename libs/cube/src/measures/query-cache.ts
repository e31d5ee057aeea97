import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import { Decimal } from 'countersign/platform/internal';

/** Several values that make one key. They compare by value and type: 1 is not "1". */
export class CompositeKey {
  private constructor(readonly parts: readonly unknown[]) {}

  static of(...parts: readonly unknown[]): CompositeKey {
    return new CompositeKey(parts);
  }
}

type Compute<Value> = () => Value | Promise<Value>;

/** One step of a key, in a tree of them. */
class Slot {
  readonly next = new Map<unknown, Slot>();
  value?: Promise<unknown>;
  /** While it is being computed, the slots that its computation waits for. */
  awaited?: Set<Slot>;

  step(part: unknown): Slot {
    const slot = this.next.get(part) ?? new Slot();
    this.next.set(part, slot);
    return slot;
  }

  waitsFor(other: Slot, seen = new Set<Slot>()): boolean {
    if (this === other) return true;
    if (seen.has(this)) return false;
    seen.add(this);
    return [...(this.awaited ?? [])].some((slot) => slot.waitsFor(other, seen));
  }
}

/** Marks that no key of a caller's can equal. */
const [LIST, RECORD, END, DATE, DECIMAL] = Array.from({ length: 5 }, () => Symbol());
const computing = new AsyncLocalStorage<Slot>();

/**
 * Computes each key once within one query. A key is any value or a `CompositeKey`. Lists, plain objects, dates and
 * decimals compare by their contents, and other objects by identity.
 *
 * @example const rate = await cache.getOrCompute(CompositeKey.of('RATE', currency, asOfDate), () => rates.find(currency));
 */
export class QueryCache {
  private readonly root = new Slot();

  /** An empty result is kept like any other. A failure is not. */
  async getOrCompute<Value>(key: unknown, compute: Compute<Value>): Promise<Value> {
    const slot = descend(this.root, key);
    const asker = computing.getStore();
    if (asker?.awaited && slot.awaited && slot.waitsFor(asker))
      throw new Error(`The computation of the cache key ${describe(key)} waits for its own result.`);
    asker?.awaited?.add(slot);
    try {
      return (await (slot.value ??= this.fill(slot, compute))) as Value;
    } finally {
      asker?.awaited?.delete(slot);
    }
  }

  /** Fails where the result would be null or undefined. */
  async getOrComputeNeverEmpty<Value>(key: unknown, compute: Compute<Value>): Promise<NonNullable<Value>> {
    const present = (value: Value): NonNullable<Value> => {
      if (value !== null && value !== undefined) return value;
      throw new Error(`The computation of the cache key ${describe(key)} gave no value.`);
    };
    return present(await this.getOrCompute(key, async () => present(await compute())));
  }

  private async fill(slot: Slot, compute: Compute<unknown>): Promise<unknown> {
    slot.awaited = new Set();
    try {
      // The computation starts a tick later, when the slot holds its promise.
      return await computing.run(slot, () => Promise.resolve().then(compute));
    } catch (error) {
      slot.value = undefined;
      throw error;
    } finally {
      slot.awaited = undefined;
    }
  }
}

function descend(slot: Slot, key: unknown): Slot {
  if (typeof key !== 'object' || key === null) return slot.step(key);
  if (key instanceof CompositeKey) return descend(slot, key.parts);
  if (Array.isArray(key)) return key.reduce<Slot>(descend, slot.step(LIST)).step(END);
  if (Object.prototype.toString.call(key) === '[object Date]')
    return slot.step(DATE).step((key as Date).getTime());
  if (Decimal.isDecimal(key)) return descend(slot.step(DECIMAL), [key.isZero() ? 0 : key.s, key.e, key.d]);
  const prototype: unknown = Object.getPrototypeOf(key);
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return slot.step(key);
  return descend(
    slot.step(RECORD),
    Object.entries(key).sort(([one], [other]) => (one < other ? -1 : 1)),
  );
}

function describe(key: unknown): string {
  return inspect(key instanceof CompositeKey ? key.parts : key, { breakLength: Infinity });
}
