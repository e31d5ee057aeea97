import { setTimeout as pause } from 'node:timers/promises';
import { Controller, Get, Inject, Injectable, Module, UnauthorizedException } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import {
  CurrentCaller,
  DefaultMachineToMachineSecurityDsl,
  DefaultUserDirectory,
  MachineToMachineSecurityDsl,
  SYSTEM_CALLER,
  UserDirectory,
} from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import passport from 'passport';

const ROLES = ['ROLE_USERS'];
const RISK = {
  stores: { Trades: { fields: { Desk: 'string', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } } },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};

/** Takes the place of the next `authenticate`. */
let misbehave;

/** Hands the JSON of a header to `validate`. */
class HeaderStrategy extends passport.Strategy {
  constructor(
    private readonly header,
    private readonly verify,
  ) {
    super();
  }

  authenticate(request) {
    const [instead, text] = [misbehave, request.get(this.header)];
    misbehave = undefined;
    if (instead) return instead(this);
    if (!text) return this.fail();
    this.verify(JSON.parse(text), (error, user) => (error ? this.error(error) : this.success(user)));
  }
}

@Injectable()
class GatewayStrategy extends PassportStrategy(HeaderStrategy, 'gateway') {
  constructor(@Inject('HEADER') header: string) {
    super(header);
  }

  validate(given) {
    return given;
  }
}

/** A host's own, which admit anybody and which no setting names. */
const hostStrategies = ['jwt', 'basic'].map(
  (name) =>
    class extends PassportStrategy(passport.Strategy, name) {
      authenticate() {
        this.success({ name: 'guest', roles: ['ROLE_ADMIN'] });
      }

      validate() {}
    },
);

@Controller('caller')
class CallerController {
  @Get()
  caller(@CurrentCaller() caller) {
    return caller;
  }
}

@Module({ controllers: [CallerController] })
class GatewayModule {}

/** Answers late, as a directory server does, and confines one user. */
@Injectable()
class SlowDirectory extends DefaultUserDirectory {
  override async find(name) {
    await pause(20);
    return super.find(name);
  }

  override async findPerson(name) {
    const user = await super.findPerson(name);
    return user?.name === 'viewer' ? { ...user, restrictions: { Risk: ['Desk=FX'] } } : user;
  }
}

@Injectable()
class ExtendedDsl extends DefaultMachineToMachineSecurityDsl {}

function start(header, overrides = []) {
  const providers = [GatewayStrategy, ...hostStrategies, { provide: 'HEADER', useValue: header }];
  const security = {
    strategies: ['gateway'],
    users: { checker: { aliases: 'a.checker' } },
    'api-tokens': { script: { token: 'a-token-of-some-script' } },
  };
  return TestServer.start({
    imports: [{ module: GatewayModule, providers }],
    config: [{ security, servers: { Risk: RISK } }],
    overrides,
  });
}

let one: TestServer;
let other: TestServer;

beforeAll(async () => {
  [one, other] = await Promise.all([
    start('X-One', [{ provide: UserDirectory, useClass: SlowDirectory }]),
    start('X-Other', [{ provide: MachineToMachineSecurityDsl, useClass: ExtendedDsl }]),
  ]);
});
afterAll(() => Promise.all([one.stop(), other.stop()]));

const ask = (headers = {}, server = one) => server.stranger.send('GET', '/caller', undefined, headers);
const as = (returned) => ({ 'X-One': JSON.stringify(returned) });
const statuses = (headers) =>
  Promise.all([one, other].map(async (server) => (await ask(headers, server)).status));
const bearer = async (username) => ({
  Authorization: `Bearer ${(await one.stranger.post('auth/token', { username, password: TEST_PASSWORD })).token}`,
});

describe('in one process', () => {
  it("each server takes its own tokens and its own instance of a customer's strategy", async () => {
    const user = JSON.stringify({ name: 'ann', roles: ROLES });
    const { token } = await other.feed.post('api-tokens', { name: 'robot', roles: ROLES });
    expect(await statuses(await bearer('maker'))).toEqual([200, 401]);
    expect(await statuses({ Authorization: `API-TOKEN ${token}` })).toEqual([401, 200]);
    expect(await statuses({ 'X-One': user })).toEqual([200, 401]);
    expect(await statuses({ 'X-Other': user })).toEqual([401, 200]);
  });

  it("a host's strategies named jwt and basic stay its own", async () => {
    const registered = Reflect.get(passport, '_strategies');
    expect(Object.keys(registered).sort()).toEqual(['basic', 'gateway', 'jwt', 'session']);
    expect([registered.jwt.constructor, registered.basic.constructor]).toEqual(hostStrategies);
    expect(await statuses({ Authorization: 'Bearer a.b.c' })).toEqual([401, 401]);
    expect((await ask({ Authorization: `Basic ${btoa(`maker:${TEST_PASSWORD}`)}` })).body.name).toBe('maker');
  });

  it('a name that only another server provides stops the start', async () => {
    await expect(TestServer.start({ config: [{ 'security.strategies': ['gateway'] }] })).rejects.toThrow(
      'security.strategies: No provider is a Passport strategy named "gateway".',
    );
  });

  it('requests that wait for the directory together each get their own caller', async () => {
    const names = ['admin', 'viewer', 'maker', 'checker'];
    const replies = await Promise.all((await Promise.all(names.map(bearer))).map((headers) => ask(headers)));
    expect(replies.map(({ body }) => body.name)).toEqual(names);
  });
});

describe("a customer's strategy", () => {
  it.each([
    [{ name: 'Ann ' }, { name: 'Ann ', kind: 'person', identity: 'ann' }],
    [{ name: 'ann', kind: 'person', identity: 'ANN' }, { identity: 'ann' }],
    [{ name: 'A.Checker' }, { name: 'checker', identity: 'checker' }],
    [{ name: 'ann', roles: ['ROLE_RATES'] }, { restrictions: { Risk: ['Desk=RATES'] } }],
    [{ name: 'ann', restrictions: { Risk: ['Desk=EQ'] } }, { restrictions: { Risk: ['Desk=EQ'] } }],
    [{ name: 'viewer', restrictions: { Risk: ['Desk=EQ'] } }, { restrictions: { Risk: ['Desk=FX'] } }],
    [
      { name: 'maker', kind: 'token' },
      { name: 'client:gateway:maker', kind: 'token', identity: 'client:gateway:maker' },
    ],
    [
      { name: 'pricer', kind: 'token', identity: 'A.Checker' },
      { kind: 'token', identity: 'checker' },
    ],
  ])('that returns %j gives the caller %j', async (returned, caller) => {
    expect((await ask(as({ roles: ROLES, ...returned }))).body).toMatchObject(caller);
  });

  it.each([
    true,
    'admin',
    { name: 'ann' },
    SYSTEM_CALLER,
    ...[
      { roles: 'ROLE_ADMIN' },
      { roles: [] },
      { name: ' ' },
      { name: 'System ' },
      { name: 'token:robot', kind: 'token' },
      { name: 'Client:batch' },
      { name: 'script' },
      { kind: 'system' },
      { identity: 'somebody-else' },
      { kind: 'token', identity: 'system' },
      { restrictions: { Risk: 'Desk=FX' } },
      { restriction: { Risk: ['Desk=FX'] } },
    ].map((fault) => ({ name: 'ann', roles: ROLES, ...fault })),
  ])('that returns %j is refused', async (returned) => {
    expect((await ask(as(returned))).status).toBe(401);
  });

  const raise = (error) => () => {
    throw error;
  };

  it.each([
    ['fails with 200', 401, (strategy) => strategy.fail(200)],
    ['passes', 401, (strategy) => strategy.pass()],
    ['redirects', 401, (strategy) => strategy.redirect('/elsewhere')],
    ['succeeds with nobody', 401, (strategy) => strategy.success()],
    ['throws a refusal', 401, raise(new UnauthorizedException())],
    ['throws', 500, raise(new Error('It broke.'))],
    ["throws Express's word for going on", 500, raise('route')],
    ['rejects', 500, () => Promise.reject(new Error('It broke.'))],
    ['reports an error', 500, (strategy) => strategy.error(new Error('It broke.'))],
  ])('that %s gives %i', async (_name, status, behaviour) => {
    misbehave = behaviour;
    const reply = await ask(as({ name: 'ann', roles: ROLES }));
    expect([reply.status, reply.headers.get('Location')]).toEqual([status, null]);
  });

  it('lets nobody approve under a second name, and lets no program approve', async () => {
    const structure = {
      id: 'desks',
      name: 'Desks',
      server: 'Risk',
      cube: 'Exposure',
      measure: 'MV',
      scopeKeys: ['Desk'],
    };
    const rules = { pollingFrequency: 'EOD', kpiType: 'GREATER_THAN', workflowType: 'FourEyes' };
    await one
      .as('checker')
      .post('limit-structures', { ...structure, ...rules, workflowParameters: { Approvers: 'MANAGERS' } });
    await one.as('checker').post('limits', {
      id: 'fx',
      structureId: 'desks',
      scope: 'Desk=FX',
      limitValue: 1,
      startDate: '2026-01-01',
    });
    const approve = async (user) =>
      (
        await one.stranger.send(
          'POST',
          'limits/fx/actions',
          { action: 'APPROVED' },
          as({ ...user, roles: ['ROLE_MANAGERS'] }),
        )
      ).status;
    expect(await approve({ name: 'A.CHECKER' })).toBe(403);
    expect(await approve({ name: 'ann', kind: 'token' })).toBe(403);
    expect(await approve({ name: 'ann' })).toBe(200);
  });
});
