import { once } from 'node:events';
import { Module } from '@nestjs/common';
import { CubeQueries, FactEngines, PostProcessors } from 'countersign/cube';
import { SYSTEM_CALLER } from 'countersign/security';
import { TEST_TOKEN, TestServer } from 'countersign/testing';
import { csv, DAY, lines, loadBank, loadPath, RISK } from '../bank.fixture.js';

const QUERY = 'servers/Risk/cubes/Exposure/query';
const measures = {
  Stuck: { 'post-processor': 'STUCK' },
  Share: { 'post-processor': 'SHARE', of: ['MV'] },
};
let server: TestServer;
let lookUps = 0;

@Module({})
class ProcessorsModule {
  constructor(processors: PostProcessors) {
    processors.register('STUCK', () => new Promise(() => undefined));
    processors.register('SHARE', async ([value], { location: { Currency }, cache }) => {
      if (Currency === 'JPY') throw new Error('No yen.');
      return value.times(await cache.getOrCompute(Currency, () => (lookUps++, Currency === 'USD' ? 2 : 1)));
    });
  }
}

beforeAll(async () => {
  const cube = { 'query-timeout': '3s', 'max-vector-length': 3, 'max-internal-cells': 9 };
  server = await TestServer.start({
    imports: [ProcessorsModule],
    config: [{ servers: { Risk: RISK }, cube }, { servers: { Risk: { cubes: { Exposure: { measures } } } } }],
  });
  await loadBank(server.feed);
});
afterAll(() => server.stop());

/** Makes the engine's next statement last until it is cancelled, and gives its signal once it has begun. */
function stallEngine(): Promise<AbortSignal> {
  const engine = server.get(FactEngines).of('Risk');
  return new Promise((begun) => {
    engine.stream = async function* (_sql, { signal }) {
      delete engine.stream;
      begun(signal);
      await once(signal, 'abort');
      yield Promise.reject(signal.reason);
    };
  });
}

it('gives a post-processor the location and a cache for each query, and makes its failure one cell', async () => {
  const query = { levels: ['Trade', 'Currency'], measures: ['Share'] };
  const { rows, errors } = await server.feed.post(QUERY, query);
  expect(rows.map(({ Share }) => Share)).toEqual(['100.1', '-100', '0.2', '2000', null]);
  expect(errors).toEqual([{ row: 4, measure: 'Share', message: expect.stringContaining('No yen.') }]);
  expect(lookUps).toBe(2);
  expect(await lines(server.feed, { scope: 'Currency=USD', measures: ['Share'] })).toEqual(['1900']);
  expect(await lines(server.feed, { members: { Currency: 'USD' }, measures: ['Share'] })).toEqual(['1900']);
  expect(lookUps).toBe(4);
});

it('cancels a query past its time, in the engine or in a post-processor, and answers others meanwhile', async () => {
  const stalled = stallEngine();
  const inEngine = server.feed.send('POST', QUERY, { measures: ['Most'] });
  const signal = await stalled;
  const inProcessor = server.feed.send('POST', QUERY, { measures: ['Stuck'] });
  expect(await lines(server.feed, { measures: ['Least'] })).toEqual(['-50']);
  for (const reply of [await inEngine, await inProcessor])
    expect(reply).toMatchObject({ status: 413, body: { bound: 'cube.query-timeout' } });
  expect(signal.aborted).toBe(true);
  expect(await lines(server.feed, { measures: ['Most'] })).toEqual(['1000']);
});

it('cancels a query whose caller hangs up', async () => {
  const [stalled, caller] = [stallEngine(), new AbortController()];
  const request = fetch(`${server.url}/api/v1/${QUERY}`, {
    method: 'POST',
    headers: { Authorization: `API-TOKEN ${TEST_TOKEN}`, 'Content-Type': 'application/json' },
    body: JSON.stringify({ measures: ['Mean'] }),
    signal: caller.signal,
  });
  const signal = await stalled;
  caller.abort();
  await Promise.allSettled([request, once(signal, 'abort')]);
  expect(signal.reason.status).toBe(408);
});

it('names the bound on vectors, on formulas and on the cells that other libraries fetch', async () => {
  const load = loadPath('Scenarios', `asOfDate=${DAY}`);
  const { body } = await server.feed.send('POST', load, csv('TradeId,BookId,PnL', 'T1,B1,1;2;3;4'));
  expect(body.bound).toBe('cube.max-vector-length');
  const formula = `${'('.repeat(60)}1${')'.repeat(60)}`;
  await expect(
    server.feed.ok('PUT', 'servers/Risk/cubes/Exposure/measures/Deep', { formula }),
  ).rejects.toThrow('nested');
  const query = { server: 'Risk', cube: 'Exposure', levels: ['Trade'], measures: ['MV', 'Most'] };
  await expect(server.get(CubeQueries).cells(query, SYSTEM_CALLER)).rejects.toThrow(
    'cube.max-internal-cells',
  );
});

it('stops a start whose model names a post-processor that nobody registered', async () => {
  const config = [{ servers: { Risk: RISK } }, { servers: { Risk: { cubes: { Exposure: { measures } } } } }];
  await expect(server.restart({ config })).rejects.toThrow(
    'measures.Stuck: There is no post-processor "STUCK"',
  );
});
