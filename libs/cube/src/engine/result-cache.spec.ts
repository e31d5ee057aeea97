import { ResultCacheService } from './result-cache.service.js';

describe('the result cache', () => {
  const answer = (size: number) => async () => [['x'.repeat(size)]];
  const isKept = async (cache, sql: string, server = 'Risk') =>
    (await cache.through(server, sql, async () => [])).length > 0;

  it('keeps within its bound, dropping what was used least recently', async () => {
    const cache = new ResultCacheService({ resultCache: 25_000 });
    for (const sql of ['a', 'b', 'a', 'c']) await cache.through('Risk', sql, answer(10_000));
    await cache.through('Risk', 'huge', answer(30_000));
    const kept = [];
    for (const sql of ['a', 'b', 'c', 'huge']) kept.push(await isKept(cache, sql));
    expect(kept).toEqual([true, false, true, false]);
  });

  it('keeps servers apart', async () => {
    const cache = new ResultCacheService({ resultCache: 25_000 });
    await cache.through('Risk', 'a', answer(1));
    expect(await isKept(cache, 'a', 'Treasury')).toBe(false);
  });

  it('keeps nothing with a size of 0', async () => {
    const cache = new ResultCacheService({ resultCache: 0 });
    expect(await cache.through('Risk', 'a', answer(1))).toEqual([['x']]);
    expect(await isKept(cache, 'a')).toBe(false);
  });
});
