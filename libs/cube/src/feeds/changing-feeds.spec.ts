import { TestServer } from 'countersign/testing';
import { csv, lines, loadPath } from '../bank.fixture.js';
import { FactStatesService } from '../facts/fact-states.service.js';
import { Catalogue } from '../model/catalogue.js';
import { deliveriesOf } from './deliveries.js';

const [OLD, UNTOUCHED, LATER, LAST] = ['2026-03-02', '2026-03-03', '2026-03-04', '2026-03-05'];
let server: TestServer;

function withFeeds(...names: string[]) {
  const store = {
    'as-of-field': 'AsOfDate',
    fields: { Id: 'string', MV: 'decimal' },
    feeds: Object.fromEntries(names.map((name) => [name, {}])),
  };
  const cubeOn = (name: string) => ({
    store: name,
    dimensions: { Id: 'Id' },
    measures: { MV: { sum: 'MV' } },
  });
  const stores = { Trades: { ...store, key: ['Id'] }, Flows: store };
  return {
    config: [{ servers: { Risk: { stores, cubes: { Trades: cubeOn('Trades'), Flows: cubeOn('Flows') } } } }],
  };
}

const load = (date: string, query: string, rows: string[], store = 'Trades') =>
  server.feed.post(loadPath(store, `asOfDate=${date}&${query}`), csv('Id,MV', ...rows));
const facts = (asOfDate: string, cube = 'Trades', levels = ['Id', 'Feed']) =>
  lines(server.feed, { asOfDate, levels, measures: ['MV'] }, cube);

async function missing(date: string, store = 'Trades') {
  const state = await server.get(FactStatesService).read('Risk');
  const deliveries = deliveriesOf(state, server.get(Catalogue).store('Risk', store), date);
  return deliveries.filter(({ isMissing }) => isMissing).map(({ feed }) => feed.name);
}

beforeAll(async () => {
  server = await TestServer.start(withFeeds());
  for (const date of [OLD, UNTOUCHED]) await load(date, '', ['A,1', 'Cancelled,2', 'L,10', 'M,20']);
  await load(OLD, '', ['A,1', 'L,10'], 'Flows');
  await server.restart(withFeeds('FRONT', 'LOANS'));
});
afterAll(() => server.stop());

describe('a store that declares feeds after it has facts', () => {
  it('keeps its older dates readable and complete', async () => {
    expect(await facts(OLD)).toEqual(['A N/A 1', 'Cancelled N/A 2', 'L N/A 10', 'M N/A 20']);
    expect([await missing(OLD), await missing(LATER)]).toEqual([[], ['FRONT', 'LOANS']]);
  });

  it('counts each key of such a date once, and keeps only what was delivered once every feed has come', async () => {
    const { warnings } = await load(OLD, 'feed=FRONT', ['A,3']);
    expect(warnings).toEqual([expect.stringContaining('still count')]);
    await load(OLD, 'feed=LOANS&mode=delete', ['M,']);
    expect(await facts(OLD)).toEqual(['A FRONT 3', 'Cancelled N/A 2', 'L N/A 10']);
    await load(OLD, 'feed=FRONT', ['B,4']);
    expect([await facts(OLD), await missing(OLD)]).toEqual([
      ['B FRONT 4', 'Cancelled N/A 2', 'L N/A 10'],
      [],
    ]);
    expect((await load(OLD, 'feed=LOANS', ['L,11'])).warnings).toEqual([
      expect.stringContaining('were removed'),
    ]);
    expect([await facts(OLD), await missing(OLD)]).toEqual([['B FRONT 4', 'L LOANS 11'], []]);
  });

  it('with no key, starts such a date afresh and waits for the other feeds', async () => {
    await load(OLD, 'feed=FRONT', ['A,1'], 'Flows');
    expect([await facts(OLD, 'Flows'), await missing(OLD, 'Flows')]).toEqual([['A FRONT 1'], ['LOANS']]);
  });
});

it("gives a renamed feed's rows to its next delivery, and goes on waiting where it had not come", async () => {
  await load(LATER, 'feed=FRONT', ['A,1', 'Cancelled,2']);
  for (const date of [LATER, LAST]) await load(date, 'feed=LOANS', ['L,10', 'M,20']);
  await server.restart(withFeeds('OFFICE', 'LOANS'));
  expect([await missing(UNTOUCHED), await missing(LATER), await missing(LAST)]).toEqual([[], [], ['OFFICE']]);
  await load(LATER, 'feed=LOANS', ['L,10']);
  expect(await facts(LATER)).toEqual(['A FRONT 1', 'Cancelled FRONT 2', 'L LOANS 10']);
  await load(LATER, 'feed=OFFICE', ['A,5']);
  expect(await facts(LATER)).toEqual(['A OFFICE 5', 'L LOANS 10']);
});

it('loads as a plain store once it has lost every feed', async () => {
  await server.restart(withFeeds());
  await load(LATER, 'mode=upsert', ['L,12']);
  expect(await facts(LATER, 'Trades', ['Id'])).toEqual(['A 5', 'L 12']);
  await load(LATER, '', ['Z,1']);
  expect(await facts(LATER, 'Trades', ['Id'])).toEqual(['Z 1']);
});
