import { Controller, Get, Module, VersioningType } from '@nestjs/common';
import { ConfigModule, ConfigService } from '@nestjs/config';
import { CountersignModule } from 'countersign';
import { LimitValidator } from 'countersign/limits';
import { MailTemplate } from 'countersign/notifications';
import { HttpSettings } from 'countersign/platform';
import {
  type Caller,
  CurrentCaller,
  MachineToMachineSecurityDsl,
  Permit,
  RouteCatalogue,
  SecurityChains,
} from 'countersign/security';
import { TEST_PASSWORD } from 'countersign/testing';
import { TEST_TOKEN } from 'countersign/testing/internal';
import { startHost } from './host.fixture.js';

const admin = { authorization: `API-TOKEN ${TEST_TOKEN}` };
const hostKey = { 'x-host-key': 'key' };

const embedded =
  (http = {}) =>
  ({ config, dataDir }) =>
    CountersignModule.forRoot({
      embedded: true,
      dataDir,
      config: [...config, { http: { 'public-url': 'https://bank.example', ...http } }],
    });

@Controller('reports')
class ReportsController {
  @Get()
  @Permit('administer')
  who(@CurrentCaller() caller: Caller) {
    return { kind: caller.kind };
  }
}

describe.each([
  ['at the root', '', '', {}],
  ['under a global prefix', '/bank', '/bank', {}],
  ['under a base path', '', '/risk', { 'base-path': 'risk/' }],
  ['under both', '/bank', '/bank/risk', { 'base-path': '/risk' }],
  ['under a base path that repeats the prefix', '/bank', '/bank', { 'base-path': '/bank' }],
])('embedded %s', (_name, prefix, base, http) => {
  let host;

  beforeAll(async () => {
    host = await startHost(embedded(http), {
      controllers: [ReportsController],
      prepare: (application) => application.setGlobalPrefix(prefix),
    });
  });
  afterAll(() => host.stop());

  it("leaves the host's routes with the host's guard, pipe, filter, interceptor and headers", async () => {
    const hello = await host.send('GET', prefix || '/');
    expect(hello.body).toEqual({ data: 'Hello World!' });
    expect(hello.headers.get('x-powered-by')).toBe('Express');
    expect(hello.headers.has('etag')).toBe(true);
    expect(hello.headers.has('content-security-policy') || hello.headers.has('x-request-id')).toBe(false);

    const note = { text: 'a', other: 1 };
    expect(await host.send('POST', `${prefix}/notes`, admin, note)).toMatchObject({
      status: 403,
      body: { hostError: 'Forbidden resource' },
    });
    expect((await host.send('POST', `${prefix}/notes`, hostKey, note)).body).toEqual({ data: { text: 'a' } });
    expect((await host.send('POST', `${prefix}/notes`, hostKey, { text: 1 })).status).toBe(400);
    expect((await host.send('GET', `${prefix}/nothing`)).body).toHaveProperty('hostError');
  });

  it('gives the host a problem as an HttpException', async () => {
    expect(await host.send('GET', `${prefix}/lost`)).toMatchObject({
      status: 404,
      body: { hostError: 'There is no such limit.' },
    });
  });

  it('keeps our routes with ours', async () => {
    expect(await host.send('GET', `${base}/health/ready`)).toMatchObject({
      status: 200,
      body: { ready: true },
    });
    expect((await host.send('GET', `${base}/api/v1/limits`, hostKey)).status).toBe(401);
    expect((await host.send('GET', `${base}/api/v1/limits`, admin)).body.items).toEqual([]);

    const missing = await host.send('GET', `${base}/api/v1/limits/none`, admin);
    expect(missing.body).toMatchObject({ status: 404, requestId: missing.headers.get('x-request-id') });
    expect(missing.headers.get('content-type')).toContain('application/problem+json');
    expect(missing.headers.get('x-frame-options')).toBe('DENY');

    const credentials = { username: 'maker', password: TEST_PASSWORD };
    const signIn = (body) => host.send('POST', `${base}/api/v1/auth/token`, {}, body);
    expect((await signIn(credentials)).body).toHaveProperty('token');
    expect((await signIn({ ...credentials, other: 1 })).body.detail).toBe('other is not a known field.');
    expect((await signIn('{"user')).body).toMatchObject({ status: 400, type: 'about:blank' });
    const order = await host.send('POST', `${base}/connectors/rest/dee/v1/submitOrders`, admin, '{"order');
    expect(order).toMatchObject({ status: 400, body: { status: 'error' } });
  });

  it("guards a host's controller that declares a permission", async () => {
    expect((await host.send('GET', `${prefix}/reports`, hostKey)).status).toBe(401);
    expect((await host.send('GET', `${prefix}/reports`, admin)).body).toEqual({ kind: 'token' });
  });

  it('matches a chain by the path below the base', async () => {
    const dsl = host.application.get(MachineToMachineSecurityDsl);
    const chain = {
      order: 1,
      path: '/api/v1/audit/**',
      dsl,
      scopes: ['SECURITY'],
      rules: [{ access: 'denied' }],
    };
    host.application.get(SecurityChains).register('no-audit', chain);
    for (const path of [`${base}/api/v1/audit`, `${base}/api/v1/audit/`.toUpperCase()])
      expect((await host.send('GET', path, admin)).status).toBe(403);
  });

  it('writes the base into links, the login form, the console and mail', async () => {
    const [{ url }] = (await host.send('GET', `${base}/api/v1/file-templates`, admin)).body.items;
    expect((await host.send('GET', url, admin)).status).toBe(200);

    const { body: form } = await host.send('GET', `${base}/login`);
    expect(form).toContain(`action="${base}/login"`);
    expect(form).toContain(`name="returnTo" value="${base}/console/"`);

    const { body: page } = await host.send('GET', `${base}/console/status/incidents`);
    expect(page).toContain(`data-base-path="${base}"`);
    const [, script] = /src="([^"]+\.js)"/.exec(page);
    expect((await host.send('GET', script)).headers.get('content-type')).toContain('javascript');

    const { text } = host.application.get(MailTemplate).render({ subject: 'Due', path: '/console/' }, {});
    expect(text).toContain(`https://bank.example${base}/console/`);
  });

  it('reaches each fixed path before a pattern that would take it', () => {
    const registered = host.application
      .getHttpAdapter()
      .getInstance()
      .router.stack.filter(({ route }) => route);
    const routes = host.application.get(RouteCatalogue).routes();
    const hidden = routes
      .filter(({ path }) => path.startsWith('/api/') || path.startsWith('/connectors/'))
      .filter(({ method, path }) => {
        const asked = base + path.replace(/[:*]\w+/g, '-');
        const first = registered.find(
          (layer) => layer.route.methods[method.toLowerCase()] && layer.match(asked),
        );
        return first.route.path !== base + path;
      });
    expect(routes.length).toBeGreaterThan(100);
    expect(hidden).toEqual([]);
  });
});

it("keeps its paths under a host's versions, and follows a route that the prefix excludes", async () => {
  const host = await startHost(embedded(), {
    prepare: (application) =>
      application
        .setGlobalPrefix('bank', { exclude: ['health/live'] })
        .enableVersioning({ type: VersioningType.URI, defaultVersion: '2' })
        .use('/', (request, _response, next) => {
          if (request.url === '/shortcut') request.url = '/bank/api/v1/limits';
          next();
        }),
  });
  try {
    expect((await host.send('GET', '/bank/v2')).body).toEqual({ data: 'Hello World!' });
    expect((await host.send('GET', '/bank/api/v1/limits', admin)).status).toBe(200);
    expect((await host.send('GET', '/health/live')).status).toBe(200);
    expect((await host.send('GET', '/shortcut', admin)).status).toBe(500);
  } finally {
    await host.stop();
  }
});

it('without the option, guards the whole application as before', async () => {
  const host = await startHost((options) => CountersignModule.forRoot(options));
  try {
    expect((await host.send('GET', '/lost')).status).toBe(401);
  } finally {
    await host.stop();
  }
});

it("takes its configuration from the host's providers, and adds its namespaces to the host's", async () => {
  const load = [() => ({ riskPath: '/risk' })];
  const host = await startHost(
    ({ config, dataDir }) =>
      CountersignModule.forRootAsync({
        embedded: true,
        imports: [ConfigModule],
        inject: [ConfigService],
        useFactory: async (own) => ({
          dataDir,
          config: [...config, { 'http.base-path': own.get('riskPath') }],
        }),
      }),
    { imports: [ConfigModule.forRoot({ isGlobal: true, ignoreEnvFile: true, load })] },
  );
  try {
    expect((await host.send('GET', '/risk/health/ready')).status).toBe(200);
    expect((await host.send('GET', '/health/ready')).status).toBe(404);
    const config = host.application.get(ConfigService);
    expect(config.get('riskPath')).toBe('/risk');
    expect(config.get('countersign.http')).toBe(host.application.get(HttpSettings));
    expect(config.get('countersign.limits.evaluation.automatic')).toEqual(expect.any(Boolean));
  } finally {
    await host.stop();
  }
});

describe('stops the start for', () => {
  it('a token that a module of the host provides', async () => {
    @Module({ providers: [{ provide: LimitValidator, useValue: {} }] })
    class RulesModule {}
    await expect(startHost(embedded(), { imports: [RulesModule] })).rejects.toThrow(
      /RulesModule provides LimitValidator.*"overrides"/,
    );
  });

  it('a route that both serve', async () => {
    @Controller('login')
    class LoginController {
      @Get()
      show() {}
    }
    await expect(startHost(embedded(), { controllers: [LoginController] })).rejects.toThrow(
      /LoginController and Countersign both serve GET \/login.*http\.base-path/,
    );
  });

  it('overrides that the factory returns', async () => {
    const late = (options) =>
      CountersignModule.forRootAsync({ embedded: true, useFactory: () => ({ ...options, overrides: [] }) });
    await expect(startHost(late)).rejects.toThrow('Give "overrides" beside it.');
  });
});
