import { ConflictProblem } from 'countersign/platform';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import {
  csv,
  DAY,
  loadBank,
  loadPath,
  NEXT_DAY,
  POSITION_HEADER,
  POSITIONS,
  RISK,
  TRADE_HEADER,
} from '../bank.fixture.js';
import { LoadGuards } from './load-guards.js';
import { type LoadEvent, LoadListeners } from './load-listeners.js';

const secretOf = (name: string) => `${name}-0123456789-0123456789-0123456789`;
const SECURITY = {
  roles: { ROLE_TRADE_FEED: { loads: ['Risk.Trades'] }, ROLE_LOAN_FEED: { loads: ['Risk.Positions.LOANS'] } },
  'api-tokens': {
    trades: { token: secretOf('trades'), roles: ['ROLE_TRADE_FEED'] },
    loans: { token: secretOf('loans'), roles: ['ROLE_LOAN_FEED'] },
  },
  users: { 'rates-auditor': { password: TEST_PASSWORD, roles: ['ROLE_AUDITOR', 'ROLE_RATES'] } },
};
const TRADE = csv(TRADE_HEADER, 'T1,B1,EUR,,,1');
const POSITION = csv(POSITION_HEADER, 'L,B10,1');

let server: TestServer;
let heard: LoadEvent;

const token = (name: string) => server.withAuthorization(`API-TOKEN ${secretOf(name)}`);

beforeAll(async () => {
  server = await TestServer.start({
    config: [
      { servers: { Risk: RISK } },
      { servers: { Risk: POSITIONS }, security: SECURITY, cube: { 'max-audited-rows': 2 } },
    ],
  });
  await loadBank(server.feed);
  server.get(LoadListeners).register('test', (event) => {
    heard = event;
    if (event.feed) event.warn('The Credit desk is in breach.');
  });
});
afterAll(() => server.stop());

describe('a token that may only load', () => {
  it('loads its own store or feed, and nothing else', async () => {
    const statusOf = async (name: string, store: string, query: string, file: Buffer) =>
      (
        await token(name).send('POST', loadPath(store, `asOfDate=${DAY}&${query}`), file, {
          'Idempotency-Key': `${store}:${query}`,
        })
      ).status;
    expect(await statusOf('trades', 'Trades', '', TRADE)).toBe(201);
    expect(await statusOf('loans', 'Positions', 'feed=LOANS', POSITION)).toBe(201);
    for (const [name, store, query] of [
      ['trades', 'Books', ''],
      ['trades', 'Trade', ''],
      ['trades', 'Positions', 'feed=LOANS'],
      ['loans', 'Positions', 'feed=FRONT'],
      ['loans', 'Positions', 'feed=LOANS&feed=FRONT'],
      ['loans', 'Positions', ''],
    ])
      expect(await statusOf(name, store, query, POSITION)).toBe(403);
    for (const path of ['servers', 'audit', loadPath('Books')])
      expect((await token('trades').send('GET', path)).status).toBe(403);
    expect((await server.as('checker').send('POST', loadPath('Trades'), TRADE)).status).toBe(403);
    expect(await token('loans').items('loadable-stores')).toEqual([
      { server: 'Risk', store: 'Positions', feeds: ['LOANS'] },
    ]);
  });

  it("sees neither the listeners' warnings nor others' loads", async () => {
    const path = loadPath('Positions', `asOfDate=${DAY}&feed=LOANS`);
    await server.feed.post(path, POSITION);
    const own = await token('loans').post(path, POSITION);
    expect(own).toMatchObject({ feed: 'LOANS', warnings: [expect.stringContaining('further warnings')] });
    const listed = await token('loans').items(loadPath('Positions', 'feed=LOANS'));
    expect([listed[0], new Set(listed.map(({ loadedBy }) => loadedBy)).size]).toEqual([own, 1]);
    expect((await server.feed.items(loadPath('Positions')))[0]).toEqual({
      ...own,
      warnings: ['The Credit desk is in breach.'],
    });
  });
});

describe('a load', () => {
  it.each([
    ['Positions', '', 'must name its feed'],
    ['Positions', 'feed=FRONTT', 'Did you mean "FRONT"'],
    ['Positions', 'feed=FRONT', 'which date the feed FRONT delivers'],
    ['Trades', 'feed=FRONT', 'has no feeds'],
    ['Trades', 'expectTotal=MV', 'not a field and an amount'],
    ['Trades', 'expectTotal=MV:1,5', 'not a field and an amount'],
    ['Trades', 'expectTotal=Tenors:1', 'Did you mean "Tenor"'],
    ['Trades', 'expectTotal=MV:1&mode=delete', 'reads only keys'],
    ['Trades', 'expectRows=-1', 'whole number'],
    ['Trades', 'expectTotal=MV:0&expectTotal=Tenor:2', 'Tenor was expected to total 2, and totals 0'],
  ])('into %s with "%s" is refused', async (store, query, reason) => {
    const { status, body } = await server.feed.send(
      'POST',
      loadPath(store, query),
      csv(`AsOfDate,${TRADE_HEADER}`),
    );
    expect([status, body.detail]).toEqual([400, expect.stringContaining(reason)]);
  });

  it('keeps its feed and control totals when it is queued', async () => {
    const path = loadPath('Positions', `asOfDate=${DAY}&feed=LOANS&expectRows=2`);
    const { body } = await server.feed.send('POST', path, POSITION, { Prefer: 'respond-async' });
    await server.settle();
    expect((await server.feed.get(body.url)).error.detail).toContain('expected to have 2 rows');
  });

  it('is refused by a guard for the dates that its file holds', async () => {
    server.get(LoadGuards).register('test', ({ dates }) => {
      if (dates.includes(NEXT_DAY)) throw new ConflictProblem('That date is closed.');
    });
    const file = csv(`AsOfDate,${TRADE_HEADER}`, `${NEXT_DAY},T1,B1,EUR,,,1`);
    expect((await server.feed.send('POST', loadPath('Trades'), file)).status).toBe(409);
    expect((await server.feed.post('servers/Risk/cubes/Exposure/query', { measures: ['MV'] })).asOfDate).toBe(
      DAY,
    );
  });
});

describe('a load of reference data', () => {
  const books = (mode: string, ...rows: string[]) =>
    server.feed.post(loadPath('Books', `mode=${mode}`), csv('BookId,Desk,Owner', ...rows));
  const entriesOf = ({ id }, auditor = 'auditor') => server.as(auditor).items(`audit?objectId=${id}`);

  it('is audited with its changed rows first, up to the bound, for unrestricted auditors', async () => {
    const load = await books('upsert', 'A1,FICC,', 'A2,FICC,', 'B1,FICC,Credit', 'B2,RATES,Flow');
    const [{ changes }] = await entriesOf(load);
    expect(changes).toMatchObject({
      'row BookId=B2': { from: { Desk: 'FICC' }, to: { Desk: 'RATES' } },
      'row BookId=A1': { from: null, to: { BookId: 'A1', Desk: 'FICC', Owner: null } },
      rowsNotListed: { to: 1 },
    });
    expect(await entriesOf(load, 'rates-auditor')).toEqual([]);
    expect(heard).toMatchObject({
      id: load.id,
      changedReferenceData: true,
      referenceRows: { added: 2, changed: 1, removed: 0 },
    });
  });

  it('tells listeners of a deletion, and not of a repeat or of facts', async () => {
    await books('delete', 'A1,,');
    expect(heard.referenceRows).toEqual({ added: 0, changed: 0, removed: 1 });
    await books('upsert', 'B2,RATES,Flow');
    expect(heard.changedReferenceData).toBe(false);
    await server.feed.post(loadPath('Trades', `asOfDate=${DAY}`), csv(TRADE_HEADER, 'T2,B1,EUR,,,2'));
    expect(heard.changedReferenceData).toBe(false);
  });
});
