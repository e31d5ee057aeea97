import { Controller, Get, Module } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { Problem } from 'countersign/platform';
import { type DeclaredRoute, RouteCatalogue } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { matchesPath, readingsOf } from '../chains/path-pattern.js';

/** The policy, written apart from the code that enforces it. */
const PERMISSIONS_OF = {
  ROLE_OTHER: ['read'],
  ROLE_USERS: ['read', 'work', 'check-trades'],
  ROLE_MANAGERS: ['read', 'work', 'check-trades', 'manage'],
  ROLE_AUDITOR: ['read', 'audit'],
  ROLE_ADMIN: ['read', 'work', 'check-trades', 'manage', 'audit', 'load', 'administer'],
};
const CONSOLE_FILES = ['/', '/assets/**', '/console/**', '/favicon.*'];
const MAY_BE_PUBLIC = [
  ...CONSOLE_FILES,
  '/login',
  '/health/*',
  '/metrics',
  '/versions/**',
  '/api/v1/auth/**',
];
const PINNED = [
  ['GET', '/api/v1/audit/**', 'audit'],
  ['GET', '/api/v1/access/review/**', 'audit'],
  ['GET', '/api/v1/api-tokens/**', 'administer'],
  ['POST', '/api/v1/api-tokens', 'administer'],
  ['DELETE', '/api/v1/api-tokens/*', 'administer'],
  ['POST', '/api/v1/servers/*/stores/*/loads', 'load'],
  ['PUT', '/api/v1/as-of-date', 'administer'],
  ['POST', '/api/v1/limit-structures', 'manage'],
  ['POST', '/api/v1/limit-structures/import', 'manage'],
  ['POST', '/api/v1/limits', 'work'],
  ['POST', '/api/v1/limits/import', 'work'],
  ['POST', '/api/v1/evaluations', 'work'],
  ['POST', '/api/v1/pre-trade-checks', 'check-trades'],
  ['POST', '/api/v1/sign-off/tasks/*/adjustments', 'work'],
];

const ADMITTED = 418;
let isProbing = false;

@Controller('forgotten')
class ForgottenController {
  @Get()
  declaresNothing() {}
}

/** Answers in the place of each route once the guards have passed, so that no route needs data or changes any. */
const intercept = (_context, next) => {
  if (isProbing) throw new Problem(ADMITTED, 'Admitted.');
  return next.handle();
};

@Module({
  controllers: [ForgottenController],
  providers: [{ provide: APP_INTERCEPTOR, useValue: { intercept } }],
})
class ProbeModule {}

let server: TestServer;
let routes: DeclaredRoute[];
const waysOf: Record<string, Record<string, string>[]> = {};

const fits = (patterns, { path }) => matchesPath(patterns, readingsOf(path)[0]);
const named = (some: DeclaredRoute[]) => some.map(({ method, path }) => `${method} ${path}`);

async function waysToSignIn(role: string) {
  const credentials = { username: role, password: TEST_PASSWORD };
  const { token: jwt } = await server.stranger.post('auth/token', credentials);
  const { token } = await server.feed.post('api-tokens', { name: role, roles: [role] });
  const { headers, body } = await server.stranger.send('POST', 'auth/login', credentials);
  return [
    { Authorization: `Bearer ${jwt}` },
    { Authorization: `API-TOKEN ${token}` },
    { Authorization: `Basic ${btoa(`${role}:${TEST_PASSWORD}`)}` },
    { Cookie: headers.getSetCookie()[0].split(';')[0], 'X-CSRF-Token': body.csrfToken },
  ] as Record<string, string>[];
}

async function probe({ method, path }: DeclaredRoute, headers = {}) {
  const address = path.replace(/[{}]/g, '').replace(/[:*]\w+/g, 'x');
  return (await server.stranger.send(method === 'ALL' ? 'GET' : method, address, undefined, headers)).status;
}

beforeAll(async () => {
  const roles = Object.keys(PERMISSIONS_OF);
  const users = Object.fromEntries(roles.map((role) => [role, { password: TEST_PASSWORD, roles: [role] }]));
  server = await TestServer.start({ imports: [ProbeModule], config: [{ security: { users } }] });
  routes = server.get(RouteCatalogue).routes();
  for (const role of roles) waysOf[role] = await waysToSignIn(role);
  isProbing = true;
});
afterAll(() => server.stop());

it('every route declares @Permit or @Public, but for the one that this test adds', () => {
  expect(named(routes.filter(({ access }) => !access))).toEqual(['GET /forgotten']);
});

it('nothing is public but what the policy names', () => {
  expect(named(routes.filter((route) => route.access === 'public' && !fits(MAY_BE_PUBLIC, route)))).toEqual(
    [],
  );
});

it('the list lacks no route that the API describes', async () => {
  const { paths } = await server.stranger.get('/api/openapi.json');
  const listed = routes.map(({ path }) => path.replace(/[{}]/g, '').replace(/[:*](\w+)/g, '{$1}'));
  expect(listed).toEqual(expect.arrayContaining(Object.keys(paths)));
});

it.each(PINNED)('%s %s needs %s', (method, pattern, permission) => {
  const found = routes.filter((route) => route.method === method && fits(pattern, route));
  expect([...new Set(found.map(({ access }) => access))]).toEqual([permission]);
});

it('a stranger passes on public routes alone', async () => {
  for (const route of routes) {
    expect([route, await probe(route)]).toEqual([route, route.access === 'public' ? ADMITTED : 401]);
  }
});

it.each(Object.entries(PERMISSIONS_OF))(
  '%s passes where %j suffice, however it signed in',
  async (role, held) => {
    for (const route of routes) {
      const expected = ['public', 'self', ...held].includes(route.access ?? 'read') ? ADMITTED : 403;
      const statuses = await Promise.all(waysOf[role].map((headers) => probe(route, headers)));
      expect([route, statuses]).toEqual([route, statuses.map(() => expected)]);
    }
  },
);
