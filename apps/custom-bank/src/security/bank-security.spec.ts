import { csvFile, TEST_PASSWORD, type TestServer } from 'countersign/testing';
import { SignJWT } from 'jose';
import { startBank } from '../bank-server.fixture.js';

const GATEWAY = { 'X-Gateway-Token': 'the-token-of-the-gateway' };
const PORTAL_SECRET = 'the-secret-of-the-portal-0123456789';

let bank: TestServer;
const get = (path, headers = {}) => bank.stranger.send('GET', path, undefined, headers);

beforeAll(async () => {
  bank = await startBank({
    'gateway.token': GATEWAY['X-Gateway-Token'],
    'portal.secret': PORTAL_SECRET,
    'security.users.rates': { password: TEST_PASSWORD, roles: ['ROLE_USERS', 'ROLE_RATES'] },
    'servers.Risk.restrictions': { ROLE_RATES: 'Desk=RATES' },
  });
  const load = (store, ...lines) =>
    bank.feed.post(`servers/Risk/stores/${store}`, csvFile(lines.map((line) => line.split(','))));
  await load('Books/loads', 'BookId,Desk', 'B1,RATES', 'B2,FX');
  await load(
    'Trades/loads?asOfDate=2026-03-16',
    'TradeId,BookId,Currency,Tenor,Notional,MarketValue',
    'T1,B1,EUR,1Y,1,10',
    'T2,B2,EUR,1Y,1,200',
  );
});
afterAll(() => bank.stop());

it("a provided DSL sends a stranger from the bank's page to the login, and admits a session", async () => {
  const { status, headers } = await get('/bank/handbook');
  expect([status, headers.get('Location')]).toEqual([302, '/login?returnTo=%2Fbank%2Fhandbook']);
  const login = await bank.stranger.send('POST', 'auth/login', {
    username: 'viewer',
    password: TEST_PASSWORD,
  });
  const [Cookie] = login.headers.getSetCookie()[0].split(';');
  expect((await get('/bank/handbook', { Cookie })).body).toContain('Welcome, viewer.');
});

it("a DSL with added scopes gives the route the caller's restrictions, under rules by method and role", async () => {
  expect(await bank.as('rates').get('/bank/exposure')).toEqual({
    marketValue: '10',
    confinedTo: ['Desk=RATES'],
  });
  expect(await bank.as('maker').get('/bank/exposure')).toEqual({ marketValue: '210', confinedTo: null });
  expect((await bank.as('checker').send('GET', '/bank/exposure')).status).toBe(403);
  expect((await get('/bank/exposure')).status).toBe(401);
  expect((await bank.stranger.send('OPTIONS', '/bank/exposure')).status).toBe(204);
});

it("a replacement DSL guards the built-in routes and the bank's own, by the same roles", async () => {
  const statuses = (headers) =>
    Promise.all(['limits', '/bank/exposure', 'audit'].map(async (path) => (await get(path, headers)).status));
  expect(await statuses(GATEWAY)).toEqual([200, 200, 403]);
  expect(await statuses({ 'X-Gateway-Token': 'wrong' })).toEqual([401, 401, 401]);
  expect(await statuses({ Authorization: `Basic ${btoa(`admin:${TEST_PASSWORD}`)}` })).toEqual([
    401, 401, 401,
  ]);
});

it("the bank's Passport strategy signs in its portal's users, within their roles' restrictions", async () => {
  const fromPortal = async (team, secret = PORTAL_SECRET) => {
    const jwt = new SignJWT({ sub: 'rita', aud: 'countersign', team }).setProtectedHeader({ alg: 'HS256' });
    return get('/bank/exposure', { 'X-Portal-Token': await jwt.setIssuedAt().sign(Buffer.from(secret)) });
  };
  expect((await fromPortal('rates')).body).toEqual({ marketValue: '10', confinedTo: ['Desk=RATES'] });
  expect((await fromPortal('risk')).status).toBe(403);
  expect((await fromPortal('canteen')).body).toMatchObject({
    status: 401,
    detail: 'Your team does not use Countersign.',
  });
  expect((await fromPortal('rates', `${PORTAL_SECRET}x`)).status).toBe(401);
});

it("issues no token with the committee's role", async () => {
  const issue = (role) => bank.as('admin').send('POST', 'api-tokens', { name: 'robot', roles: [role] });
  expect((await issue('ROLE_COMMITTEE')).body.detail).toBe('Only people sit on the committee.');
  expect((await issue('ROLE_USERS')).status).toBe(201);
});

it("says in the access review that it cannot list the portal's and the gateway's callers", async () => {
  expect((await bank.as('auditor').get('access/review')).omissions).toEqual([
    expect.stringContaining('strategies admit are not listed: portal.'),
    expect.stringContaining('a custom DSL'),
  ]);
});
