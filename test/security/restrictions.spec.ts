import { RouteCatalogue } from 'countersign/security';
import { type Reply, TEST_PASSWORD, TestServer } from 'countersign/testing';

// Another desk's facts bear marks. Each way out is read by two administrators: the free one must meet a mark, which
// shows that the way leads somewhere, and the confined one must meet none.

const DAY = '2026-03-16';
const MARK = /Secret(Book|Trade)|[78],?777\.7|4242\.4/;
const EXPOSURE = { server: 'Risk', cube: 'Exposure' };
const NAMES = { ...EXPOSURE, store: 'Trades' };
const PLACE = 'Desk=FX|Book=SecretBook';
const CUBE = 'servers/Risk/cubes/Exposure';
const MDX = '/activeviam/pivot/rest/v9/cube/query/mdx';
const ROLES = ['ROLE_ADMIN', 'ROLE_MANAGERS', 'ROLE_USERS'];
const FIELDS = { TradeId: 'string', Book: 'string', Desk: 'string', MV: 'decimal' };
const CONFIG = {
  'security.users': {
    free: { password: TEST_PASSWORD, roles: ROLES },
    confined: { password: TEST_PASSWORD, roles: [...ROLES, 'ROLE_RATES'] },
  },
  'servers.Risk': {
    stores: { Trades: { key: ['TradeId'], 'as-of-field': 'AsOfDate', fields: FIELDS } },
    cubes: {
      Exposure: {
        store: 'Trades',
        dimensions: { Booking: ['Desk', 'Book'] },
        measures: { MV: { sum: 'MV' } },
      },
    },
    restrictions: { ROLE_RATES: 'Desk=RATES' },
  },
  'adjustments.supported.ADD': { ...EXPOSURE, kind: 'add-on', field: 'MV' },
};

let server: TestServer;
const ids: Record<string, string> = {};

/** A place that was asked for may be repeated. An archive is the other desk's evidence, since no other task exists. */
function tells({ bytes }: Reply, query: string): boolean {
  const text = bytes.toString();
  return MARK.test(query.includes(PLACE) ? text.replaceAll(PLACE, '') : text) || text.startsWith('PK');
}

async function breachLimits() {
  const rules = { ...EXPOSURE, measure: 'MV', pollingFrequency: 'EOD', kpiType: 'GREATER_THAN' };
  for (const [id, scopeKeys, scope] of [
    ['books', ['Desk', 'Book'], 'Desk=*|Book=*'],
    ['both-desks', ['Desk'], 'Desk&=[RATES + FX]'],
  ] as const) {
    await server.as('checker').post('limit-structures', { ...rules, id, name: id, scopeKeys });
    await server.as('maker').post('limits', { id, structureId: id, scope, limitValue: 1, startDate: DAY });
    ids[id] = id;
  }
  ids.evaluation = (await server.as('confined').post('evaluations', { asOfDate: DAY })).id;
  const incidents = await server.feed.items('incidents');
  for (const { id, location } of incidents) ids[location] = id;
}

async function signOff() {
  const definition = { ...EXPOSURE, name: 'FX', workflowType: '4-eyes', startDate: DAY, scope: 'Desk=FX' };
  ids.definition = (await server.as('checker').post('sign-off/definitions', definition)).id;
  await server.as('checker').act(`sign-off/definitions/${ids.definition}`, 'PUBLISH');
  [{ id: ids.task }] = await server.feed.items(`sign-off/tasks?asOfDate=${DAY}`);
  const [maker, path] = [server.as('maker'), `sign-off/tasks/${ids.task}`];
  await maker.act(path, 'START');
  const adjustment = {
    type: 'ADD',
    location: 'Book=SecretBook',
    input: { value: '4242.42' },
    reason: 'Late',
  };
  ids.adjustment = (await maker.post(`${path}/adjustments`, adjustment)).id;
  const { version } = await maker.act(path, 'REQUEST_APPROVAL');
  await server.as('checker').act(path, 'APPROVED', { version });
}

beforeAll(async () => {
  server = await TestServer.start({ config: [CONFIG] });
  const trades = Buffer.from('TradeId,Book,Desk,MV\nT1,B1,RATES,1000\nSecretTrade,SecretBook,FX,7777.77');
  await server.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${DAY}`, trades);
  await server.feed.ok('PUT', 'as-of-date', { asOfDate: DAY });
  await breachLimits();
  await signOff();
  await server.settle();
});
afterAll(() => server.stop());

const byBook = { asOfDate: DAY, levels: ['Book'], measures: ['MV'] };
const trade = { TradeId: 'New', Book: 'B1', Desk: 'RATES', MV: 1 };

it.each([
  ['a total', `${CUBE}/query`, () => ({ measures: ['MV'] })],
  ['cells', `${CUBE}/query`, () => byBook],
  ['a scope on the other desk', `${CUBE}/query`, () => ({ ...byBook, scope: 'Desk=FX' })],
  ['the reviewable view', `${CUBE}/query`, () => ({ ...byBook, view: 'reviewable' })],
  ['the approved view', `${CUBE}/query`, () => ({ ...byBook, view: 'approved' })],
  ["a task's view", `${CUBE}/query`, () => ({ ...byBook, view: 'reviewable', task: ids.task })],
  ['members', `${CUBE}/members`, () => ({ level: 'Book' })],
  ['a drill-through', `${CUBE}/drill-through`, () => ({})],
  ['an MDX total', MDX, () => ({ mdx: 'SELECT [Measures].[MV] ON 0 FROM [Exposure]' })],
  ['MDX members', MDX, () => ({ mdx: 'SELECT [Booking].[Booking].Members ON 0 FROM [Exposure]' })],
  ['an MDX drill-through', MDX, () => ({ mdx: 'DRILLTHROUGH SELECT FROM [Exposure]' })],
  [
    'a pre-trade check',
    'pre-trade-checks',
    () => ({ server: 'Risk', store: 'Trades', asOfDate: DAY, facts: [trade] }),
  ],
])('%s shows nothing of another desk, though it was just shown to someone else', async (_way, path, body) => {
  const free = await server.as('free').send('POST', path, body());
  const confined = await server.as('confined').send('POST', path, body());
  expect(free.bytes.toString()).toMatch(MARK);
  expect(confined.bytes.toString()).not.toMatch(MARK);
  expect([200, 404]).toContain(confined.status);
});

function addressesOf(path: string): string[] {
  const [parameter, name] = /:(\w+)/.exec(path) ?? [];
  if (!parameter) return [path];
  const values = Object.hasOwn(NAMES, name) ? [NAMES[name]] : Object.values(ids);
  return values.flatMap((value) => addressesOf(path.replace(parameter, value)));
}

it('no GET route does, given any id', async () => {
  const queries = ['', `?asOfDate=${DAY}`, `?location=${PLACE}`, '?structureId=both-desks'];
  const routes = server.get(RouteCatalogue).routes();
  const readable = routes.filter(({ method, path }) => method === 'GET' && path !== '/api/v1/events');
  const [telling, leaks] = [new Set<string>(), [] as string[]];
  for (const { path } of readable) {
    for (const address of addressesOf(path)) {
      for (const query of queries) {
        const free = await server.as('free').send('GET', address + query);
        if (free.status === 404 && !query) break;
        if (free.status !== 200 || !tells(free, query)) continue;
        telling.add(path.replace('/api/v1/', ''));
        const confined = await server.as('confined').send('GET', address + query);
        if (tells(confined, query))
          leaks.push(`${address}${query}: ${confined.bytes.toString().slice(0, 2000)}`);
      }
    }
  }
  expect(leaks).toEqual([]);
  expect([...telling]).toEqual(
    expect.arrayContaining([
      'audit',
      'audit/export',
      'evaluations/:id/results',
      'incidents',
      'incidents/:id',
      'sign-off/tasks/:id/evidence',
      'sign-off/tasks/:taskId/adjustments',
    ]),
  );
});

it('a confined administrator cannot issue a token that would see more', async () => {
  const order = { name: 'wide', roles: ['ROLE_USERS'] };
  expect((await server.as('confined').send('POST', 'api-tokens', order)).status).toBe(403);
});
