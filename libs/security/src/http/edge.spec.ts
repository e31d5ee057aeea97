import { gzipSync } from 'node:zlib';
import { Controller, Get, Logger, Module, Post } from '@nestjs/common';
import { StructuredLogger } from 'countersign/platform';
import { MachineToMachineSecurityDsl, Permit, SecurityChains } from 'countersign/security';
import { TEST_PASSWORD, TEST_TOKEN, TestServer } from 'countersign/testing';

const PORTAL = 'https://portal.example.com';

@Controller('desk')
class DeskController {
  @Get(['open', 'closed', 'managers'])
  page() {}

  @Get('guarded')
  @Permit('audit')
  guarded() {}

  @Post('failure')
  fail() {
    throw new Error('It broke.');
  }
}

@Module({ controllers: [DeskController] })
class DeskModule {}

let server: TestServer;
const lines: string[] = [];

beforeAll(async () => {
  const http = { 'max-json-size': '8kB', 'max-header-size': '32kB' };
  server = await TestServer.start({
    imports: [DeskModule],
    config: [{ http, security: { cors: { origins: PORTAL } } }],
  });
  Logger.overrideLogger(new StructuredLogger('debug', { write: (line) => void lines.push(line) }));
});
afterAll(() => server.stop());

const get = (path, headers = {}, client = server.stranger) => client.send('GET', path, undefined, headers);

it.each(['/login', '/api/docs', '/health/live', 'limits', '/nowhere'])(
  '%s has the security headers',
  async (path) => {
    const headers = Object.fromEntries((await get(path)).headers);
    expect(headers).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'no-referrer',
      'strict-transport-security': expect.stringContaining('max-age='),
      'content-security-policy': expect.stringMatching(/default-src 'self';.*script-src 'self';/),
    });
    expect(headers).not.toHaveProperty('x-powered-by');
  },
);

it('lets no cache keep an answer of the API, whatever its path', async () => {
  for (const path of ['limits', '/desk/open'])
    expect((await get(path, {}, server.feed)).headers.get('Cache-Control')).toBe('no-store');
});

it("the API's page runs no inline or foreign script, which the policy would block", async () => {
  const page: string = await server.stranger.get('/api/docs');
  const sources = [...page.matchAll(/<script(?: src=['"](.+?)['"])?/g)].map(
    ([, source]) => source ?? 'inline',
  );
  expect(sources).not.toEqual([]);
  for (const source of sources) {
    expect(source).toMatch(/^\.?\/\w/);
    expect((await get(new URL(source, `${server.url}/api/docs`).pathname)).status).toBe(200);
  }
});

describe('CORS', () => {
  const preflight = (Origin) =>
    server.stranger.send('OPTIONS', 'limits', undefined, { Origin, 'Access-Control-Request-Method': 'POST' });

  it('admits a listed origin, with no cookies, and lets it read a refusal', async () => {
    const replies = [await preflight(PORTAL), await get('limits', { Origin: PORTAL })];
    expect(replies.map(({ status }) => status)).toEqual([204, 401]);
    for (const { headers } of replies) {
      expect(headers.get('Access-Control-Allow-Origin')).toBe(PORTAL);
      expect(headers.has('Access-Control-Allow-Credentials')).toBe(false);
    }
  });

  it.each([`${PORTAL}.example.org`, 'null'])('does not admit %s', async (origin) => {
    expect((await preflight(origin)).headers.has('Access-Control-Allow-Origin')).toBe(false);
  });
});

describe('bounds', () => {
  it('refuses headers or an address past theirs', async () => {
    expect((await get('/health/live', { 'X-Long': 'x'.repeat(30_000) })).status).toBe(200);
    const refusal = { status: 431, bound: 'http.max-header-size', requestId: expect.any(String) };
    expect((await get('/health/live', { 'X-Long': 'x'.repeat(33_000) })).body).toMatchObject(refusal);
    expect((await get(`/health/live?${'x'.repeat(33_000)}`)).body).toMatchObject(refusal);
  });

  it('counts a compressed body by its unpacked size', async () => {
    const headers = { 'Content-Type': 'application/json', 'Content-Encoding': 'gzip' };
    const body = new Uint8Array(gzipSync(JSON.stringify({ username: 'x'.repeat(100_000) })));
    const response = await fetch(`${server.url}/api/v1/auth/token`, { method: 'POST', headers, body });
    expect(await response.json()).toMatchObject({ status: 413, bound: 'http.max-json-size' });
  });

  it.each([
    ['auth/token', { username: 'x'.repeat(256), password: 'x' }, '255'],
    ['auth/login', { username: 'x', password: 'x'.repeat(1025) }, '1024'],
    ['api-tokens', { name: 'x'.repeat(101), roles: [] }, '100'],
    ['api-tokens', { name: 'x', roles: Array(101).fill('R') }, '100'],
  ])('names that of a field of %s', async (path, body, bound) => {
    expect((await server.feed.send('POST', path, body)).body).toMatchObject({
      status: 400,
      detail: expect.stringContaining(bound),
    });
  });

  it('refuses a login form past its own', async () => {
    const body = new URLSearchParams({ username: 'x'.repeat(33_000) });
    expect((await fetch(`${server.url}/login`, { method: 'POST', body })).status).toBe(413);
  });
});

describe('chains', () => {
  const register = (name, chain) =>
    server.get(SecurityChains).register(name, { dsl: server.get(MachineToMachineSecurityDsl), ...chain });

  beforeAll(() => {
    register('later', { order: 20, path: '/desk/**', rules: [{ methods: ['GET'], access: 'denied' }] });
    register('public', { order: 10, path: ['/desk/open', '/desk/guarded'], scopes: ['OBSERVABILITY'] });
    register('managers', {
      order: 15,
      path: '/desk/man*',
      rules: [{ access: { roles: ['ROLE_MANAGERS'] } }],
    });
  });

  it.each([
    ['/desk/open', [200, 200, 200]],
    ['/desk/guarded', [401, 401, 401]],
    ['/desk/closed', [401, 403, 403]],
    ['/DESK/Closed/', [401, 403, 403]],
    ['/desk/managers', [401, 403, 200]],
    ['/desk/%6Danagers', [401, 403, 404]],
    ['/other%2F..%2Fdesk/closed', [400, 400, 400]],
  ])(
    'the first that matches %s decides, and opens no route that asks for a permission',
    async (path, statuses) => {
      const clients = [server.stranger, server.as('maker'), server.as('checker')];
      expect(await Promise.all(clients.map(async (client) => (await get(path, {}, client)).status))).toEqual(
        statuses,
      );
    },
  );

  it.each([
    [{ order: 10, path: '/a' }, 'same order as "public"'],
    [{ order: 11, path: '/a/:id' }, 'has the path'],
    [{ order: 11, path: '/a', scopes: ['CONTEXT'] }, 'needs the scope'],
  ])('refuses %j', (chain, fault) => expect(() => register('faulty', chain)).toThrow(fault));
});

describe('what operators see', () => {
  const linesOf = (id) => lines.map((line) => JSON.parse(line)).filter(({ requestId }) => requestId === id);

  it('has the request id in each log line, problem and audit entry', async () => {
    const failed = await server.feed.send('POST', '/desk/failure', {});
    const refused = await get('limits', { 'X-Request-Id': 'no spaces allowed' });
    await server.feed.send('POST', 'api-tokens', { name: 'traced', roles: [] }, { 'X-Request-Id': 'mine' });
    expect(await server.feed.items('audit?requestId=mine')).toMatchObject([{ action: 'ISSUED' }]);
    expect(linesOf(failed.body.requestId)).toMatchObject([
      { error: { message: 'It broke.' } },
      { status: 500 },
    ]);
    expect(refused.body.requestId).toMatch(/^[\da-f-]{36}$/);
    expect(linesOf(refused.headers.get('X-Request-Id'))).toMatchObject([{ status: 401 }]);
  });

  it('names the caller of each request, and no token that was pasted into its path', async () => {
    const { token } = await server.feed.post('api-tokens', { name: 'pasted', roles: [] });
    await server.as('maker').send('DELETE', `api-tokens/${token}`, undefined, { 'X-Request-Id': 'named' });
    await get('limits', { 'X-Request-Id': 'nameless' });
    await get('/health/live');
    expect(linesOf('named')).toMatchObject([
      { caller: 'maker', path: '/api/v1/api-tokens/cst_***', status: 403 },
    ]);
    expect(linesOf('nameless').map(({ caller }) => caller)).toEqual([undefined]);
  });

  it('has no secret in the log', async () => {
    const { token } = await server.stranger.post('auth/token', {
      username: 'maker',
      password: TEST_PASSWORD,
    });
    await server.stranger.send('POST', 'auth/token', { username: TEST_PASSWORD, password: 'swapped' });
    await get(`auth/oidc/callback?code=${TEST_TOKEN}`, { Authorization: `Bearer ${token}` });
    await get('/health/live');
    expect(lines.join()).toContain('oidc/callback');
    for (const secret of [token, TEST_PASSWORD, TEST_TOKEN]) expect(lines.join()).not.toContain(secret);
  });

  it('has metrics by route, with no id in them', async () => {
    await get('limits/a-secret-id', {}, server.feed);
    await server.stranger.send('POST', 'auth/token', { username: 'maker', password: 'wrong' });
    const text = await server.stranger.get('/metrics');
    expect(text).toContain('duration_seconds_count{method="GET",route="/api/v1/limits/:id",status="404"} 1');
    expect(text).toMatch(/^countersign_failed_logins_total [1-9]/m);
    expect(text).toContain('process_resident_memory_bytes');
    expect(text).not.toContain('a-secret-id');
  });
});
