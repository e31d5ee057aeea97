import { CubeQueries, parseScope } from 'countersign/cube';
import { SYSTEM_CALLER } from 'countersign/security';
import { TestServer } from 'countersign/testing';
import { csv, DAY, loadBank, loadPath, NEXT_DAY, RISK, TRADE_HEADER } from '../bank.fixture.js';

const cube = 'Exposure';
let server: TestServer;
let snapshot;

beforeAll(async () => {
  server = await TestServer.start({ config: [{ servers: { Risk: RISK } }] });
  await loadBank(server.feed);
  await server.feed.post(loadPath('Trades', `asOfDate=${NEXT_DAY}`), csv(TRADE_HEADER, 'T1,B1,EUR,7,,1'));
  snapshot = await server.get(CubeQueries).snapshot({ server: 'Risk' }, SYSTEM_CALLER);
});
afterAll(() => server.stop());

it('lists the members of every date in order, with their properties', async () => {
  expect(await snapshot.members({ cube, levels: ['Desk', 'Book'] })).toMatchObject([
    { path: ['FICC', 'B1'], properties: { Owner: 'Credit' } },
    { path: ['FICC', 'B2'], properties: { Owner: 'Flow' } },
    { path: ['RATES', 'B10'], properties: { Owner: 'Swaps' } },
    { path: ['N/A', 'Lost'], properties: { Owner: null } },
  ]);
});

it('finds members by name, passing over names that the level cannot hold', async () => {
  const found = await snapshot.members({ cube, levels: ['Tenor'], names: ['10', '7', 'Tenor', '3'] });
  expect(found.map(({ path }) => path)).toEqual([['7'], ['10']]);
  expect(await snapshot.members({ cube, levels: ['Tenor'], names: ['Tenor'] })).toEqual([]);
});

it('counts a fact once in a union, and adds dates together only where each scope names one', async () => {
  const total = async (...scopes: string[]) =>
    (await snapshot.cells({ cube, measures: ['MV'], anyOf: [scopes.map(parseScope)] })).measures[0].values;
  expect(await total('Desk=FICC', 'Currency=EUR')).toEqual(['1']);
  expect(await total(`AsOfDate=${DAY}|Book=B2`, `AsOfDate=${NEXT_DAY}`)).toEqual(['1.2']);
  expect(await total(...Array.from({ length: 2000 }, (_, tenor) => `Tenor=${tenor}|Book=B1`))).toEqual(['1']);
  expect(await total()).toEqual([]);
});
