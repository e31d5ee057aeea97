import { JobsService } from 'countersign/platform';
import { RouteCatalogue } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';

const RISK = {
  stores: { Trades: { fields: { Desk: 'string', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } } },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};
const ROLES = {
  ROLE_TRADE_FEED: { loads: ['Risk.Trades'] },
  ROLE_ORDER_SYSTEM: { permissions: ['check-trades'] },
};
/** What any caller may reach, written apart from the routes' own declarations. */
const OWN_AFFAIRS = /^\w+ \/api\/v1\/(auth\/(me|logout)|jobs(\/:id(\/cancel)?)?)$/;

let server: TestServer;
const clients = {};

const users = { confined: { password: TEST_PASSWORD, roles: ['ROLE_ADMIN', 'ROLE_RATES'] } };
const CONFIG = { servers: { Risk: RISK }, security: { roles: ROLES, users } };

beforeAll(async () => {
  server = await TestServer.start({ config: [CONFIG] });
  for (const role of Object.keys(ROLES)) {
    const { token } = await server.as('admin').post('api-tokens', { name: role, roles: [role] });
    clients[role] = server.withAuthorization(`API-TOKEN ${token}`);
  }
});
afterAll(() => server.stop());

it.each([
  ['ROLE_TRADE_FEED', /^(GET|POST) \/api\/v1\/(servers\/:server\/stores\/:store\/loads|loadable-stores)$/],
  ['ROLE_ORDER_SYSTEM', /^\w+ \/api\/v1\/pre-trade-checks/],
])('%s is refused on every route but those of its work and its own affairs', async (role, work) => {
  const routes = server
    .get(RouteCatalogue)
    .routes()
    .filter(({ access }) => access !== 'public');
  expect(routes.map(({ path }) => path)).toContain('/api/v1/events');
  const admitted: string[] = [];
  for (const { method, path } of routes) {
    const route = `${method} ${path}`;
    if (OWN_AFFAIRS.test(route) || work.test(route)) continue;
    const address = path
      .replace(/[{}]/g, '')
      .replace(':server', 'Risk')
      .replace(':store', 'Trades')
      .replace(/[:*]\w+/g, 'x');
    const { status } = await clients[role].send(method === 'ALL' ? 'GET' : method, address);
    if (status !== 403) admitted.push(`${route} ${status}`);
  }
  expect(admitted).toEqual([]);
});

it("a feed's list of loads holds its own alone, and none of a revoked token with its name", async () => {
  const path = 'servers/Risk/stores/Trades/loads';
  const load = (client) => client.post(path, Buffer.from('Desk,MV\nFX,1'));
  const issue = () => server.as('admin').post('api-tokens', { name: 'loader', roles: ['ROLE_TRADE_FEED'] });
  const using = ({ token }) => server.withAuthorization(`API-TOKEN ${token}`);
  const first = await issue();
  await load(server.feed);
  await load(using(first));
  await server.as('admin').ok('DELETE', `api-tokens/${first.id}`);
  const second = using(await issue());
  const { id } = await load(second);
  expect((await second.items(path)).map((each) => each.id)).toEqual([id]);
});

it('a machine that is given a restriction does not become a reader', async () => {
  const withRoles = async (name, ...roles) => {
    const { token } = await server.as('admin').post('api-tokens', { name, roles });
    return (await server.withAuthorization(`API-TOKEN ${token}`).send('GET', 'limits')).status;
  };
  expect(await withRoles('confined-machine', 'ROLE_ORDER_SYSTEM', 'ROLE_RATES')).toBe(403);
  expect(await withRoles('reading-machine', 'ROLE_ORDER_SYSTEM', 'ROLE_USER')).toBe(200);
});

it('a token with no role is said to read', async () => {
  const { warnings } = await server.as('admin').post('api-tokens', { name: 'roleless', roles: [] });
  expect(warnings).toEqual([expect.stringContaining('no role')]);
});

describe('jobs', () => {
  const queue = (owner?, kind = 'unhandled') => server.get(JobsService).enqueue({ kind, owner });
  const cancel = async (client, id) => (await client.send('POST', `jobs/${id}/cancel`)).status;

  it('are followed and cancelled by a machine only if they are its own', async () => {
    const feed = clients['ROLE_TRADE_FEED'];
    const [own, other] = [await queue('token:ROLE_TRADE_FEED'), await queue('maker')];
    expect(await feed.items('jobs')).toMatchObject([{ id: own, status: 'QUEUED' }]);
    expect((await feed.send('GET', `jobs/${other}`)).status).toBe(404);
    expect([await cancel(feed, other), await cancel(feed, own), await cancel(feed, own)]).toEqual([
      404, 200, 200,
    ]);
    expect((await feed.get(`jobs/${own}`)).status).toBe('CANCELLED');
    expect(await server.as('auditor').items(`audit?objectId=${own}`)).toMatchObject([
      { action: 'CANCELLED' },
    ]);
  });

  it("are not cancelled once started, nor if they are the product's own", async () => {
    let finish;
    const started = new Promise((start) => {
      server.get(JobsService).handle('slow', { run: () => new Promise((end) => start((finish = end))) });
    });
    const id = await queue('maker', 'slow');
    await started;
    const status = await cancel(server.as('maker'), id);
    finish(true);
    expect([status, await cancel(server.as('admin'), await queue())]).toEqual([409, 403]);
  });

  it("show a restricted administrator nobody else's result", async () => {
    server.get(JobsService).handle('total', { run: async () => ({ FX: '1' }) });
    const id = await queue('maker', 'total');
    await server.settle();
    expect((await server.as('admin').get(`jobs/${id}`)).result).toEqual({ FX: '1' });
    expect(await server.as('confined').get(`jobs/${id}`)).toMatchObject({
      status: 'COMPLETED',
      result: null,
    });
    expect(JSON.stringify(await server.as('confined').items('jobs'))).not.toContain('FX');
  });
});

it('a restricted caller is warned of a load, and refused it under strict controls', async () => {
  const load = () =>
    server.as('confined').send('POST', 'servers/Risk/stores/Trades/loads', Buffer.from('Desk,MV\nFX,1'));
  expect((await load()).body.warnings).toEqual([
    expect.stringMatching(/restricted to a part of Risk.*controls.strict/),
  ]);
  await server.restart({ config: [CONFIG, { controls: { strict: true } }] });
  expect((await load()).status).toBe(403);
});
