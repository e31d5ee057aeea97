import { Catalogue } from 'countersign/cube';
import { SYSTEM_CALLER } from 'countersign/security';
import { TestServer } from 'countersign/testing';
import { csv, DAY, loadBank, loadPath, NEXT_DAY, RISK, TRADE_HEADER } from '../bank.fixture.js';
import { KnownMembersService } from './known-members.service.js';

let server: TestServer;

beforeAll(async () => {
  server = await TestServer.start({ config: [{ servers: { Risk: RISK } }] });
  await loadBank(server.feed);
  const load = (store, query, ...rows) => server.feed.post(loadPath(store, query), csv(...rows));
  await load('Books', 'mode=upsert', 'BookId,Desk', 'Swaps,RATES', 'Bank 08,Treasury', 'Bank 1,Treasury');
  await load('Tree', '', 'Child,Parent', 'Group,', 'Markets,Group', 'Bonds,Markets');
  await load('Trades', `asOfDate=${NEXT_DAY}`, TRADE_HEADER, 'T6,B1,CHF,2,,1');
});
afterAll(() => server.stop());

async function unknown(level, names, { cube = 'Exposure', role = undefined } = {}) {
  const caller = role ? { name: role, identity: role, kind: 'user', roles: [role] } : SYSTEM_CALLER;
  const on = server.get(Catalogue).cube('Risk', cube);
  return [...(await server.get(KnownMembersService).unknownAmong(on, level, names, caller))];
}

it('knows the members of facts of any date, and of reference rows that have no facts', async () => {
  expect(await unknown('Book', ['B1', 'Lost', 'Swaps'])).toEqual([]);
  expect(await unknown('Desk', ['FICC', 'Treasury'])).toEqual([]);
  expect(await unknown('Currency', ['JPY', 'CHF'])).toEqual([]);
  expect(await unknown('Tenor', ['02', '1200'])).toEqual([]);
  expect(await unknown('Level 2', ['Markets'], { cube: 'Market' })).toEqual([]);
  expect(await unknown('Book', ['Bonds'], { cube: 'Market' })).toEqual([]);
});

it('gives the nearest member of each unknown name, if one is close', async () => {
  expect(await unknown('Book', ['swaps', 'Bank 8', 'B1', 'Commodities'])).toEqual([
    ['swaps', 'Swaps'],
    ['Bank 8', 'Bank 08'],
    ['Commodities', undefined],
  ]);
  expect(await unknown('Desk', ['Tresury'])).toEqual([['Tresury', 'Treasury']]);
  expect(await unknown('Level 2', ['Bonds'], { cube: 'Market' })).toEqual([['Bonds', undefined]]);
  expect(await unknown('Tenor', ['long'])).toEqual([['long', undefined]]);
});

it('knows N/A only where a fact has it, and never suggests it', async () => {
  expect(await unknown('Desk', ['N/A', 'NA'])).toEqual([['NA', undefined]]);
  expect(await unknown('Trade', ['N/A'])).toEqual([['N/A', undefined]]);
});

it('neither confirms nor suggests a member that restrictions hide', async () => {
  const rates = { role: 'ROLE_RATES' };
  expect(await unknown('Book', ['B10', 'Swaps', 'Bank 08', 'Bank 8'], rates)).toEqual([
    ['Bank 08', undefined],
    ['Bank 8', undefined],
  ]);
  expect(await unknown('Region', ['America', 'Europe'], rates)).toEqual([['Europe', undefined]]);
  expect(await unknown('Book', ['Bonds'], { ...rates, cube: 'Market' })).toEqual([['Bonds', undefined]]);
  expect(await unknown('Book', ['Lost', 'Swaps'], { role: 'ROLE_YEN' })).toEqual([['Swaps', undefined]]);
});

it('searches a level that is too large to list', async () => {
  const trades = Array.from({ length: 30_000 }, (_, at) => `A${at},B1,EUR,,,1`);
  await server.feed.post(
    loadPath('Trades', `asOfDate=${DAY}&mode=upsert`),
    csv(TRADE_HEADER, ...trades, 'Zero (coupon) 07,B1,EUR,,,1'),
  );
  const all = trades.map((row) => row.split(',')[0]);
  expect(await unknown('Trade', [...all, 'Zero (coupon) 07', 'zero (coupon) 7'])).toEqual([
    ['zero (coupon) 7', 'Zero (coupon) 07'],
  ]);
  expect(await unknown('Trade', ['zero (coupon) 7'], { role: 'ROLE_RATES' })).toEqual([
    ['zero (coupon) 7', undefined],
  ]);
});
