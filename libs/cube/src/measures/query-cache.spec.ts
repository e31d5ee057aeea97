import { Decimal } from 'countersign/platform';
import { CompositeKey, QueryCache } from './query-cache.js';

const key = CompositeKey.of;

describe('the query cache', () => {
  it.each([
    [key('VAR', 1), key('VAR', 1), true],
    [
      key(new Decimal('1.50'), new Date(5), { a: 1, b: [2] }),
      key(new Decimal('1.5'), new Date(5), { b: [2], a: 1 }),
      true,
    ],
    [key(1), key('1'), false],
    [key('a', 'b'), key('a,b'), false],
    [key(['a'], 'b'), key(['a', 'b']), false],
    [key('a'), key('a', undefined), false],
    [key(null), key(undefined), false],
    [key(new Decimal(1)), key(new Decimal(10_000_000)), false],
  ])('compares %j and %j by value and type', async (one, other, same) => {
    const cache = new QueryCache();
    await cache.getOrCompute(one, () => 'first');
    expect(await cache.getOrCompute(other, () => 'second')).toBe(same ? 'first' : 'second');
  });

  it('computes once for callers who ask at once, and keeps an empty result', async () => {
    const cache = new QueryCache();
    let runs = 0;
    const ask = () => cache.getOrCompute('key', async () => void runs++);
    await Promise.all([ask(), ask()]);
    await ask();
    expect(runs).toBe(1);
    await expect(cache.getOrComputeNeverEmpty('key', () => 1)).rejects.toThrow('gave no value');
  });

  it('keeps no failure', async () => {
    const cache = new QueryCache();
    await expect(cache.getOrComputeNeverEmpty('key', () => null)).rejects.toThrow('gave no value');
    expect(await cache.getOrComputeNeverEmpty('key', () => 0)).toBe(0);
  });

  it('lets a computation use other keys', async () => {
    const cache = new QueryCache();
    const fibonacci = (n: number) =>
      cache.getOrCompute(n, async () => (n < 2 ? n : (await fibonacci(n - 1)) + (await fibonacci(n - 2))));
    expect(await fibonacci(60)).toBe(1_548_008_755_920);
  });

  it('fails, and does not hang, where computations wait for themselves or for each other', async () => {
    const cache = new QueryCache();
    const needs = { self: 'self', one: 'other', other: 'one' };
    const ask = (name: string) => cache.getOrCompute(name, () => ask(needs[name]));
    const messages = await Promise.all(Object.keys(needs).map((name) => ask(name).catch(String)));
    expect(messages).toEqual(Array(3).fill(expect.stringContaining('waits for its own result')));
  });
});
