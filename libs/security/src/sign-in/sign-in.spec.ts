import { jest } from '@jest/globals';
import { checkConfiguration } from 'countersign';
import { UnitOfWork } from 'countersign/platform';
import { hashPassword, UserDirectory } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { decodeJwt, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { Browser } from '../sessions/browser.fixture.js';

const SECRET = 'a-secret-that-only-this-test-knows-0123456789';
const HOUR = 3_600_000;
const user = (...roles) => ({ password: TEST_PASSWORD, roles });

let server: TestServer;
let config;

beforeAll(async () => {
  const users = {
    hashed: { 'password-hash': await hashPassword(TEST_PASSWORD), roles: ['ROLE_USERS'] },
    ...Object.fromEntries(['guessed', 'rushed', 'spread'].map((name) => [name, user()])),
  };
  const tokens = { old: { token: 'an-expired-configured-token', 'expires-at': '2020-01-01T00:00:00Z' } };
  config = {
    http: { 'trusted-proxies': 1 },
    security: { users, 'api-tokens': tokens, jwt: { secret: SECRET }, throttle: { 'per-address': 20 } },
  };
  server = await TestServer.start({ config: [config] });
});
afterEach(() => server.clock.set(new Date()));
afterAll(() => server.stop());

const me = (authorization) => server.withAuthorization(authorization).send('GET', 'auth/me');
const basic = (name, password = TEST_PASSWORD) => `Basic ${btoa(`${name}:${password}`)}`;
const askToken = (username, password = TEST_PASSWORD, address = '192.0.2.1') =>
  server.stranger.send('POST', 'auth/token', { username, password }, { 'X-Forwarded-For': address });
const bearer = async (name) => `Bearer ${(await askToken(name)).body.token}`;
const issue = (name, more = {}) =>
  server.as('admin').post('api-tokens', { name, roles: ['ROLE_USERS'], ...more });
const audited = (query) => server.as('auditor').items(`audit?${query}`);

async function signIn(username) {
  const browser = new Browser(() => server.url);
  const reply = await browser.send('POST', 'auth/login', { username, password: TEST_PASSWORD });
  return { browser, reply, csrf: { 'X-CSRF-Token': reply.body.csrfToken } };
}

describe('our JWTs', () => {
  it('say who the caller is and what they may do', async () => {
    expect((await me(await bearer('hashed'))).body).toEqual({
      name: 'hashed',
      kind: 'person',
      email: null,
      roles: ['ROLE_USERS'],
      permissions: ['read', 'work'],
      loads: [],
      groups: ['USERS'],
      restricted: false,
      servers: [],
      csrfToken: null,
    });
  });

  const sign = (claims, alg = 'HS256', key: Parameters<SignJWT['sign']>[0] = Buffer.from(SECRET)) =>
    new SignJWT(claims).setProtectedHeader({ alg }).sign(key);

  it.each([
    ['signed again unchanged', 200, (claims) => sign(claims)],
    ['expired', 401, (claims) => sign({ ...claims, exp: claims.iat - 1 })],
    ['with no expiry', 401, (claims) => sign({ ...claims, exp: undefined })],
    ['unsigned', 401, (claims) => new UnsecuredJWT(claims).encode()],
    ['signed with another key', 401, (claims) => sign(claims, 'HS256', Buffer.from(`${SECRET}x`))],
    ['signed with HS512', 401, (claims) => sign(claims, 'HS512')],
    [
      'signed with ES256',
      401,
      async (claims) => sign(claims, 'ES256', (await generateKeyPair('ES256')).privateKey),
    ],
    ['for another audience', 401, (claims) => sign({ ...claims, aud: 'other' })],
    ['from another issuer', 401, (claims) => sign({ ...claims, iss: 'other' })],
    ['that is no JWT', 401, () => 'a.b.c'],
  ])('one %s gets %i', async (_name, status, make) => {
    const claims = decodeJwt((await askToken('maker')).body.token);
    expect((await me(`Bearer ${await make(claims)}`)).status).toBe(status);
  });

  it('cost no password check, and an issued token one lookup', async () => {
    const headers = [await bearer('hashed'), `API-TOKEN ${(await issue('quick')).token}`];
    const verify = jest.spyOn(server.get(UserDirectory), 'verify');
    const query = jest.spyOn(server.get(UnitOfWork), 'query');
    for (const header of headers) expect((await me(header)).status).toBe(200);
    // The job runner polls meanwhile.
    const lookups = query.mock.calls.map(([sql]) => sql).filter((sql) => !/job/.test(sql));
    expect(lookups).toEqual([expect.stringMatching(/FROM api_token\s+WHERE id = \$1/)]);
    expect(verify).not.toHaveBeenCalled();
    jest.restoreAllMocks();
  });
});

it('takes Basic, and tells a wrong name from a wrong password to nobody', async () => {
  expect((await me(basic('hashed'))).body.name).toBe('hashed');
  const [wrong, unknown] = [await me(basic('hashed', 'typo')), await me(basic('a-password-by-mistake'))];
  expect([wrong.status, unknown.status, wrong.body.detail]).toEqual([401, 401, unknown.body.detail]);
  const failures = await audited('action=LOGIN_FAILED');
  expect(failures.map((entry) => entry.user)).toEqual(['hashed', '(unknown)']);
  expect(JSON.stringify(failures)).not.toMatch(/typo|mistake/);
});

describe('API tokens', () => {
  it('are shown once, stored hashed, and end when revoked', async () => {
    const { id, token } = await issue('nightly');
    expect((await me(`API-TOKEN ${token}`)).body).toMatchObject({ name: 'token:nightly', kind: 'token' });
    expect((await me(`API-TOKEN ${token.slice(0, -43)}${'x'.repeat(43)}`)).status).toBe(401);
    expect((await server.feed.send('POST', 'api-tokens', { name: 'nightly', roles: [] })).status).toBe(409);
    await server.feed.ok('DELETE', `api-tokens/${id}`);
    expect((await me(`API-TOKEN ${token}`)).status).toBe(401);

    const listed = await server.feed.items('api-tokens');
    const entries = await audited(`objectId=${id}`);
    const stored = await server.get(UnitOfWork).query('SELECT api_token::text FROM api_token');
    expect(listed).toContainEqual(expect.objectContaining({ id, revokedAt: expect.any(String) }));
    expect(entries.map(({ action }) => action)).toEqual(['ISSUED', 'REVOKED']);
    expect(JSON.stringify([listed, entries, stored])).not.toContain(token.slice(-43));
    expect((await server.feed.send('DELETE', 'api-tokens/none')).status).toBe(404);
  });

  it('are listed in pages by name, with no more than their public fields', async () => {
    const { token, ...issued } = await issue('paged');
    const all = await server.feed.items('api-tokens');
    const first = await server.feed.get('api-tokens?pageSize=1');
    const rest = await server.feed.get(`api-tokens?cursor=${first.next}`);
    expect([...first.items, ...rest.items]).toEqual(all);
    expect(all.map(({ name }) => name)).toEqual(['nightly', 'paged', 'quick']);
    expect(all[1]).toEqual(issued);
  });

  it('expire', async () => {
    const { token } = await issue('brief', { expiresAt: new Date(Date.now() + HOUR).toISOString() });
    expect((await me(`API-TOKEN ${token}`)).status).toBe(200);
    server.clock.advance(HOUR + 1000);
    expect((await me(`API-TOKEN ${token}`)).status).toBe(401);
    expect((await me('API-TOKEN an-expired-configured-token')).status).toBe(401);
    await expect(issue('late', { expiresAt: '2020-01-01T00:00:00Z' })).rejects.toThrow('in the future');
  });
});

describe('sessions', () => {
  it('need their own CSRF token for a change, and end at the logout', async () => {
    const { browser, reply, csrf } = await signIn('admin');
    expect(reply.headers.get('Set-Cookie')).toMatch(/^countersign_session=.*HttpOnly; SameSite=Lax$/);
    expect((await browser.send('GET', 'auth/me')).body).toEqual(reply.body);
    const change = async (headers) =>
      (await browser.send('POST', 'api-tokens', { name: 'console', roles: [] }, headers)).status;
    expect([await change({}), await change((await signIn('admin')).csrf), await change(csrf)]).toEqual([
      403, 403, 201,
    ]);

    const { cookie } = browser;
    expect((await browser.send('POST', 'auth/logout', undefined, csrf)).status).toBe(204);
    expect(browser.cookies.size).toBe(0);
    expect((await browser.send('GET', 'auth/me', undefined, { Cookie: cookie })).status).toBe(401);
  });

  it('expire, as JWTs do', async () => {
    const [{ browser }, token] = [await signIn('maker'), await bearer('maker')];
    server.clock.advance(8 * HOUR + 2000);
    expect([(await browser.send('GET', 'auth/me')).status, (await me(token)).status]).toEqual([401, 401]);
  });

  it('have a cookie for https alone behind a proxy that ends TLS', async () => {
    const credentials = { username: 'maker', password: TEST_PASSWORD };
    const reply = await server.stranger.send('POST', 'auth/login', credentials, {
      'X-Forwarded-Proto': 'https',
    });
    expect(reply.headers.get('Set-Cookie')).toMatch(/^__Host-countersign_session=.*; Secure/);
  });

  it.each([
    ['/limits?id=1', '/limits?id=1'],
    ['//example.com', '/'],
    ['/\\example.com', '/'],
    ['https://example.com', '/'],
  ])('begin at the login form, which returns from %s to %s', async (returnTo, location) => {
    const browser = new Browser(() => server.url);
    const page = await (await browser.open('/login')).text();
    const form = { username: 'maker', password: TEST_PASSWORD, returnTo };
    expect((await browser.open('/login', form)).status).toBe(403);
    const formToken = /name="formToken" value="(.+?)"/.exec(page)![1];
    expect((await browser.open('/login', { ...form, formToken })).headers.get('Location')).toBe(location);
    expect((await browser.send('GET', 'auth/me')).body.name).toBe('maker');
  });
});

describe('repeated failed logins', () => {
  async function statusesOf(count, attempt) {
    const statuses: number[] = [];
    for (let turn = 0; turn < count; turn++) statuses.push((await attempt(turn)).status);
    return statuses;
  }
  const refusedAfter = (failures) => [...Array(failures).fill(401), 429];

  it('pause the account at that address, for longer each time', async () => {
    const attempt = (password = 'wrong') => askToken('guessed', password, '192.0.2.2');
    expect(await statusesOf(6, () => attempt())).toEqual(refusedAfter(5));
    expect((await attempt(TEST_PASSWORD)).status).toBe(429);
    expect((await askToken('guessed')).status).toBe(200);
    server.clock.advance(31_000);
    expect((await attempt()).status).toBe(401);
    expect(Number((await attempt()).headers.get('Retry-After'))).toBeGreaterThan(30);
    server.clock.advance(61_000);
    expect((await attempt(TEST_PASSWORD)).status).toBe(200);
  });

  it('are counted when they come at once', async () => {
    const replies = await Promise.all(
      Array.from({ length: 12 }, () => askToken('rushed', 'wrong', '192.0.2.3')),
    );
    expect(replies.filter(({ status }) => status === 401)).toHaveLength(5);
  });

  it('pause an account by the tenth from anywhere, but not where its owner has signed in', async () => {
    await askToken('spread');
    expect(await statusesOf(10, (turn) => askToken('spread', 'wrong', `198.51.100.${turn}`))).toEqual(
      refusedAfter(9),
    );
    expect((await askToken('spread')).status).toBe(200);
  });

  it('pause an address that tries many names', async () => {
    expect(await statusesOf(21, (turn) => askToken(`name-${turn}`, 'wrong', '192.0.2.4'))).toEqual(
      refusedAfter(20),
    );
  });
});

it.each([
  [{ security: { 'demo-logins': true }, http: { host: '0.0.0.0' } }, 'demo-logins'],
  [{ security: { 'demo-logins': true }, http: { 'trusted-proxies': 1 } }, 'demo-logins'],
  [{ security: { jwt: { secret: 'short' } } }, 'jwt.secret'],
  [{ security: { users: { system: user() } } }, 'users.system'],
  [{ security: { users: { ann: user(), Ann: user() } } }, 'users.Ann'],
  [{ security: { users: { ann: { 'password-hash': 'plain' } } } }, 'users.ann.password-hash'],
  [{ security: { 'api-tokens': { weak: { token: 'short' } } } }, 'api-tokens.weak.token'],
  [{ security: { cors: { origins: ['*'] } } }, 'cors.origins'],
  [{ security: { oidc: { issuer: 'http://sso.example.com' } } }, 'oidc.issuer'],
])('refuses the configuration %j', (faulty, key) =>
  expect(checkConfiguration({ config: [faulty] })).rejects.toThrow(`security.${key}:`),
);

describe('after a restart with another configuration', () => {
  let tokens, sessions, methodsBefore;

  beforeAll(async () => {
    const names = ['hashed', 'checker', 'viewer'];
    tokens = await Promise.all(names.map(bearer));
    sessions = await Promise.all(names.map(signIn));
    methodsBefore = await server.stranger.get('auth/methods');
    const users = { checker: { roles: [] }, viewer: { password: 'changed' } };
    await server.restart({
      config: [{ security: { jwt: config.security.jwt, users, 'demo-logins': true } }],
    });
  });

  it('a removed user, a removed role and a changed password take effect on tokens and sessions', async () => {
    const expected = [{ status: 401 }, { status: 200, body: { permissions: ['read'] } }, { status: 401 }];
    expect(await Promise.all(tokens.map(me))).toMatchObject(expected);
    expect(await Promise.all(sessions.map(({ browser }) => browser.send('GET', 'auth/me')))).toMatchObject(
      expected,
    );
  });

  it('the demo logins are published, as they were not before', async () => {
    expect(methodsBefore).toEqual({ password: true, oidcUrl: null, demoLogins: [] });
    const { demoLogins } = await server.stranger.get('auth/methods');
    expect(demoLogins).toContainEqual({ username: 'viewer', password: 'changed', roles: ['ROLE_USER'] });
  });
});
