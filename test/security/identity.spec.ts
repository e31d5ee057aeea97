import { jest } from '@jest/globals';
import { Controller, Get, Injectable, Logger, Module } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { RecipientDirectory } from 'countersign/notifications';
import { StructuredLogger, UnitOfWork } from 'countersign/platform';
import { BroadcastService } from 'countersign/platform/internal';
import {
  callerOf,
  ClaimMapping,
  CurrentCaller,
  DefaultClaimMapping,
  DefaultMachineToMachineSecurityDsl,
  MachineToMachineSecurityDsl,
  UserDirectory,
} from 'countersign/security';
import { PeopleService } from 'countersign/security/internal';
import { TEST_PASSWORD, TestMailbox, TestServer } from 'countersign/testing';
import passport from 'passport';
import { entra, keycloak, MockProvider, okta, startProxy } from './vendors.fixture.js';

const DAY = 86_400_000;
const STAFF = ['ROLE_USERS', 'ROLE_MANAGERS'];
const ROLES = { staff: STAFF, board: ['ROLE_MANAGERS', 'ROLE_BOARD'], rates: 'ROLE_RATES' };
const RISK = {
  stores: { Trades: { 'as-of-field': 'AsOfDate', fields: { Desk: 'string', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } } },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};

const STRUCTURE = {
  server: 'Risk',
  cube: 'Exposure',
  measure: 'MV',
  scopeKeys: ['Desk'],
  pollingFrequency: 'EOD',
  kpiType: 'GREATER_THAN',
};

/** Builds the caller from nothing when a claim names one. */
@Injectable()
class OwnMapping extends DefaultClaimMapping {
  override async callerOf(claims) {
    const { own: name, confined: restrictions } = claims;
    return name ? callerOf({ name, roles: STAFF, restrictions }) : super.callerOf(claims);
  }
}

@Injectable()
class OwnDsl extends DefaultMachineToMachineSecurityDsl {
  override async authenticate(request) {
    const name = request.get('X-Name');
    return name
      ? { name, identity: name, kind: 'person' as const, roles: STAFF }
      : super.authenticate(request);
  }
}

@Injectable()
class PortalStrategy extends PassportStrategy(passport.Strategy, 'portal') {
  authenticate(request) {
    const user = request.get('X-Portal');
    return user ? this.success(JSON.parse(user)) : this.fail();
  }

  validate() {}
}

@Controller('caller')
class CallerController {
  @Get()
  caller(@CurrentCaller() caller) {
    return caller;
  }
}

@Module({ controllers: [CallerController], providers: [PortalStrategy] })
class PortalModule {}

let server: TestServer;
let mailbox: TestMailbox;
let proxy: Awaited<ReturnType<typeof startProxy>>;
const provider = new MockProvider(() => server);
const lines: string[] = [];

async function start(oidc = {}) {
  const user = (email, more = {}) => ({ password: TEST_PASSWORD, roles: STAFF, email, ...more });
  const users = {
    ...Object.fromEntries(
      ['lea', 'lou', 'lyn', 'liv', 'lex'].map((name) => [name, user(`${name}@bank.example`)]),
    ),
    twin1: user('team@bank.example'),
    twin2: user('team@bank.example'),
    chair: user('chair@bank.example', { roles: ['ROLE_BOARD'] }),
    clerk: user('clerk@bank.example', { roles: ['ROLE_USERS'], aliases: 'c.lerk' }),
  };
  const security = {
    users,
    roles: { ROLE_BOARD: {} },
    strategies: ['portal'],
    oidc: { ...provider.settings, roles: ROLES, ...oidc },
  };
  const options = {
    imports: [PortalModule],
    config: [
      { controls: { strict: true } },
      { security, servers: { Risk: RISK }, mail: { url: mailbox.url, from: 'risk@bank.example' } },
    ],
    overrides: [
      { provide: ClaimMapping, useClass: OwnMapping },
      { provide: MachineToMachineSecurityDsl, useClass: OwnDsl },
    ],
  };
  if (server) await server.restart(options);
  else server = await TestServer.start(options);
  Logger.overrideLogger(new StructuredLogger('warn', { write: (line) => void lines.push(line) }));
}

beforeAll(async () => {
  await provider.listen();
  [mailbox, proxy] = await Promise.all([TestMailbox.start(), startProxy(provider)]);
  await start();
  for (const [id, Approvers] of [
    ['board', 'BOARD'],
    ['desks', 'MANAGERS'],
  ])
    await server.as('checker').post('limit-structures', {
      ...STRUCTURE,
      id,
      name: id,
      workflowType: 'FourEyes',
      workflowParameters: { Approvers },
    });
});
beforeEach(() => {
  server.clock.set(new Date());
  lines.length = 0;
});
afterAll(async () => {
  await server.stop();
  provider.close();
  proxy.close();
  await mailbox.stop();
});

// A way to sign in. It does so only when it is called, because the order of sign-ins matters.
const browser =
  (claims, more = {}) =>
  () =>
    provider.browser({ ...claims, ...more });
const bearer =
  (claims, more = {}) =>
  () =>
    provider.bearer({ ...claims, ...more });
const local = (name) => async () => (method, path, body?) => server.as(name).send(method, path, body);
const withHeaders = (headers) => async () => (method, path, body?) =>
  server.stranger.send(method, path, body, headers);
const dsl = (name) => withHeaders({ 'X-Name': name });
const portal = (user) => withHeaders({ 'X-Portal': JSON.stringify({ roles: STAFF, ...user }) });

const whoIs = async (signIn) => (await (await signIn())('GET', '/caller')).body;
const log = () =>
  lines
    .map((line) => JSON.parse(line))
    .map(({ msg, error }) => `${msg} ${error?.message ?? ''}`)
    .join('\n');

let count = 0;
async function propose(signIn, structureId = 'desks', desk = `D${count + 1}`) {
  const limit = {
    id: `limit${++count}`,
    structureId,
    scope: `Desk=${desk}`,
    limitValue: 1,
    startDate: '2026-01-01',
  };
  expect((await (await signIn())('POST', 'limits', limit)).status).toBe(201);
  return limit.id;
}
const approve = async (id, signIn) =>
  (await (await signIn())('POST', `limits/${id}/actions`, { action: 'APPROVED' })).status;

describe('mail and the list of people', () => {
  const board = { groups: ['board'] };
  const member = (name, more = {}) => ({
    ...entra.id(`o-${name}`, name),
    ...board,
    email: `${name}@sso.example`,
    ...more,
  });
  const recipients = async () =>
    (await server.get(RecipientDirectory).find({ groups: ['BOARD'] })).map(
      ({ name, email }) => `${name} ${email}`,
    );
  const find = (name) => server.get(PeopleService).find(name);
  const later = (milliseconds = 1000) => server.clock.advance(milliseconds);
  beforeEach(async () => {
    const unit = server.get(UnitOfWork);
    await unit.run(() => unit.execute('DELETE FROM provider_person'));
  });

  it('tells each person once of the tasks that their remembered access shows', async () => {
    await provider.logIn(member('amy'));
    await whoIs(bearer(entra.v2('o-amy', 'amy'), board));
    await whoIs(bearer(okta.access('00uBen', 'ben'), { ...board, email: 'ben@sso.example' }));
    await provider.logIn(member('raj', { groups: ['board', 'rates'] }));
    await provider.logIn(member('the.chair', { email: 'Chair@bank.example' }));
    await provider.logIn(member('C.Lerk'));
    await whoIs(bearer(entra.applicationV2('robot'), { ...board, email: 'robot@sso.example' }));
    const mailed = async (desk) => {
      await propose(local('maker'), 'board', desk);
      await server.settle();
      return (await mailbox.take()).flatMap(({ to }) => to).sort();
    };
    const unrestricted = ['amy@sso.example', 'ben@sso.example', 'chair@bank.example', 'clerk@bank.example'];
    expect(await mailed('FX')).toEqual(unrestricted);
    expect(await mailed('RATES')).toEqual([...unrestricted, 'raj@sso.example']);
  });

  it('tells them of the breaches at their own places', async () => {
    const asOfDate = '2026-03-16';
    await provider.logIn(member('amy'));
    await provider.logIn(member('raj', { groups: ['board', 'rates'] }));
    const trades = Buffer.from('Desk,MV\nRATES,5\nSECRET,5');
    await server.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${asOfDate}`, trades);
    const structure = { id: 'watched', name: 'Watched', workflowParameters: { Reviewers: 'BOARD' } };
    await server.as('checker').post('limit-structures', { ...STRUCTURE, ...structure });
    await propose(local('maker'), 'watched', '*');
    await server.feed.post('evaluations', { asOfDate, structureIds: ['watched'] });
    await server.settle();
    const mails = await mailbox.take();
    const told = (name) =>
      mails
        .filter(({ to, subject }) => to.includes(`${name}@sso.example`) && subject.includes('Breach'))
        .map(({ text }) => [text.includes('RATES'), text.includes('SECRET')]);
    expect([told('amy'), told('raj')]).toEqual([[[true, true]], [[true, false]]]);
  });

  it('lists and finds them, once where they are a local user', async () => {
    const confined = { Risk: ['Desk=FX'] };
    await provider.logIn(member('Dee', { own: 'Dee', confined }));
    await provider.logIn(member('c.lerk'));
    expect(await find('DEE')).toMatchObject({
      source: 'provider',
      lastSeenAt: expect.any(Date),
      caller: {
        name: 'Dee',
        email: 'Dee@sso.example',
        restrictions: confined,
        knownAs: expect.arrayContaining(['id:o-dee']),
      },
    });
    const seen = (await server.get(PeopleService).list()).filter(({ lastSeenAt }) => lastSeenAt);
    expect(seen.map(({ source, caller }) => [source, caller.name, caller.roles])).toEqual([
      ['directory', 'clerk', ['ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_BOARD']],
      ['provider', 'Dee', STAFF],
    ]);
  });

  it("lets nobody who claims another's address take their mail away", async () => {
    await provider.logIn(member('eve', { email: 'chair@bank.example', groups: ['board', 'rates'] }));
    expect(await recipients()).toEqual(['chair chair@bank.example']);
  });

  it('stops at a refusal, which an older token does not undo, and starts again at the next login', async () => {
    await provider.logIn(member('fay'));
    const old = await provider.bearer({ ...entra.v2('o-fay', 'fay'), ...board });
    later();
    expect((await provider.logIn(member('fay', { groups: ['canteen'] }))).status).toBe(403);
    expect((await old('GET', 'auth/me')).status).toBe(200);
    expect([await recipients(), await find('fay')]).toEqual([['chair chair@bank.example'], undefined]);
    await provider.logIn(member('fay'));
    expect(await recipients()).toContain('fay fay@sso.example');
  });

  it('stops for somebody who stays away, but not for somebody who only uses tokens', async () => {
    await provider.logIn(member('gus'));
    await provider.logIn(member('hal'));
    later(20 * DAY);
    await whoIs(bearer(entra.v2('o-hal', 'hal'), board));
    later(11 * DAY);
    expect(await recipients()).toEqual(['chair chair@bank.example', 'hal hal@sso.example']);
  });

  it('follows a rename, and gives a login to its new holder with nothing of the old one', async () => {
    await provider.logIn(member('ida'));
    await provider.logIn(member('jon'));
    later();
    await provider.logIn(member('ida.new', { oid: 'o-ida' }));
    await provider.logIn(entra.id('o-newcomer', 'jon'));
    expect(await recipients()).toEqual(['chair chair@bank.example', 'ida.new ida.new@sso.example']);
    expect(await find('ida')).toBeUndefined();
    expect((await find('jon'))?.caller).toEqual(expect.not.objectContaining({ email: expect.anything() }));
  });

  it('costs a token no statement and no listing of users once its person is known', async () => {
    const visit = () => whoIs(bearer(keycloak.access('k-kim', 'kim')));
    await visit();
    const unit = server.get(UnitOfWork);
    const spies = [jest.spyOn(unit, 'onSidePool'), jest.spyOn(server.get(UserDirectory), 'list')];
    const reads = jest.spyOn(unit, 'reader');
    later();
    expect([(await visit()).name, (await visit()).name]).toEqual(['kim', 'kim']);
    expect(reads.mock.calls.filter(([entity]) => String(entity).includes('ProviderPerson'))).toEqual([]);
    expect(spies.map((spy) => spy.mock.calls.length)).toEqual([0, 0]);
    jest.restoreAllMocks();
  });
});

describe('four eyes', () => {
  it.each([
    ["two spellings from a customer's DSL", dsl('max'), dsl('MAX')],
    [
      "Okta's two tokens around a rename",
      browser(okta.id('00uAnn', 'ann@okta')),
      bearer(okta.access('00uAnn', 'ann.b@okta')),
    ],
    [
      "Entra ID's ID token and v1 token",
      browser(entra.id('o-bob', 'bob@mail')),
      bearer(entra.v1('o-bob', 'b123@corp')),
    ],
    [
      'a renamed login at Keycloak',
      browser(keycloak.id('k-cy', 'cy')),
      bearer(keycloak.access('k-cy', 'cy.new')),
    ],
    [
      'a local user and an unverified address',
      local('lea'),
      browser(entra.id('o-lea', 'l.ea'), { email: 'LEA@bank.example' }),
    ],
    ['a local user and a upn', local('lou'), bearer(entra.v1('o-lou', 'lou@bank.example'))],
    [
      'a local user and a shared address',
      local('twin2'),
      browser(entra.id('o-tw', 't.win'), { email: 'team@bank.example' }),
    ],
    [
      "two names from a customer's mapping",
      browser(entra.id('o-di', 'di'), { own: 'one' }),
      bearer(entra.v2('o-di', 'di2'), { own: 'two' }),
    ],
    [
      "a local user and a strategy's address",
      local('lyn'),
      portal({ name: 'p1', email: 'lyn@bank.example' }),
    ],
    [
      "a login and a strategy's knownAs",
      browser(entra.id('o-ed', 'ed')),
      portal({ name: 'p2', knownAs: ['id:o-ed'] }),
    ],
  ])('count as one person %s, either way round', async (_name, one, other) => {
    const [first, second] = [await propose(one), await propose(other)];
    expect([await approve(first, other), await approve(second, one)]).toEqual([403, 403]);
    expect(await approve(first, browser(entra.id('o-zoe', 'zoe'), { email: 'zoe@bank.example' }))).toBe(200);
  });

  it('keep apart two local users who share a mailbox, and an id that looks like a name', async () => {
    expect(await approve(await propose(local('twin1')), local('twin2'))).toBe(200);
    expect(await approve(await propose(local('both')), browser(keycloak.id('both', 'somebody')))).toBe(200);
  });

  it('grant nothing by a possible match', async () => {
    const claims = { ...entra.id('o-mal', 'mal'), email: 'admin@example.com', groups: ['rates'] };
    const caller = await whoIs(browser(claims));
    expect(caller).toMatchObject({
      name: 'mal',
      identity: 'mal',
      roles: ['ROLE_RATES'],
      restrictions: { Risk: ['Desk=RATES'] },
    });
    expect(caller.knownAs).toContain('admin');
  });

  it('still know a local user after their login has a new name and address', async () => {
    await provider.logIn({ ...entra.id('o-liv', 'l.iv'), email: 'liv@bank.example' });
    const renamed = browser(entra.id('o-liv', 'o.livia'), { email: 'olivia@bank.example' });
    expect(await approve(await propose(local('liv')), renamed)).toBe(403);
    expect(await approve(await propose(renamed), local('liv'))).toBe(403);
  });

  it('learn a name that another server has seen', async () => {
    const renamed = bearer(entra.v2('o-far', 'far.new'));
    await whoIs(renamed);
    const unit = server.get(UnitOfWork);
    const broadcast = server.get(BroadcastService);
    const change = { serverId: 0, accountId: 'o-far', hasNewLinks: true };
    const heard = new Promise((resolve) =>
      broadcast.subscribe<typeof change>(
        'provider-person',
        ({ serverId }) => serverId === 0 && resolve(true),
      ),
    );
    await unit.run(async () => {
      await unit.execute(
        `UPDATE provider_person SET known_as = known_as || '{far.old}' WHERE identity = 'far.new'`,
      );
      await broadcast.publish('provider-person', change);
    });
    await heard;
    expect((await whoIs(renamed)).knownAs).toContain('far.old');
  });

  it("lend nothing to the next holder of a delegate's login", async () => {
    const [first, next] = ['o-first', 'o-next'].map((oid) =>
      browser(entra.id(oid, 'j.smith', { groups: ['staff'] })),
    );
    await first();
    const today = server.clock.now().toISOString().slice(0, 10);
    const leave = { to: 'j.smith', startDate: today, endDate: '2999-01-01', reason: 'Leave' };
    const { id } = await server.as('chair').post('delegations', leave);
    expect((await server.as('chair').send('POST', 'delegations', leave)).status).toBe(409);
    expect(await approve(await propose(local('lea'), 'board'), first)).toBe(200);
    server.clock.set(new Date(Date.now() + 2000));
    expect(await approve(await propose(local('lea'), 'board'), next)).toBe(403);
    await server.as('chair').ok('DELETE', `delegations/${id}`);
  });

  it('know the maker of a proposal that holds only a name', async () => {
    const [byLogin, byAddress] = [await propose(dsl('l.ex')), await propose(dsl('checker@example.com'))];
    await provider.logIn({ ...entra.id('o-lex', 'l.ex'), email: 'lex@bank.example' });
    expect(await approve(byLogin, bearer(entra.v2('o-lex', 'a.lexa')))).toBe(403);
    expect(await approve(byLogin, local('lex'))).toBe(403);
    expect(await approve(byAddress, local('checker'))).toBe(403);
  });
});

describe('a machine', () => {
  it.each([
    ["Entra ID's v2 token", entra.applicationV2('pricer'), 'client:pricer'],
    ["Entra ID's v1 token", entra.applicationV1('pricer'), 'client:pricer'],
    [
      "Entra ID's v1 token with idtyp",
      { ...entra.applicationV1('pricer'), idtyp: 'app' },
      'client:of-pricer',
    ],
    [
      "Entra ID's token with a name",
      { ...entra.applicationV2('pricer'), preferred_username: 'pat' },
      'client:pricer',
    ],
    [
      "a token that a customer's mapping takes for a person",
      { ...entra.applicationV2('pricer'), own: 'pat' },
      'pat',
    ],
    ["Okta's token", okta.application('0oaBatch'), 'client:0oaBatch'],
    [
      "Okta's token with another subject",
      { ...okta.application('0oaBatch'), sub: 'nightly' },
      'client:0oaBatch',
    ],
    ["Keycloak's service account", keycloak.application('batch'), 'client:batch'],
  ])('with %s approves nothing', async (_name, claims, name) => {
    expect(await whoIs(bearer(claims))).toMatchObject({ name, kind: 'token' });
    expect(await approve(await propose(local('maker')), bearer(claims))).toBe(403);
  });

  it.each([
    ['whose sub is their oid, by a token', bearer(entra.v2('o-pia', 'pia'), { sub: 'o-pia' })],
    ['whose sub is their oid, in a browser', browser(entra.id('o-pia', 'pia'), { sub: 'o-pia' })],
    [
      "whose login looks like a service account's",
      bearer(keycloak.access('k-sam', 'service-account-manager')),
    ],
    ["whose login is a client's id", bearer(okta.access('00uOdd', '0oaTool'))],
  ])('is not a person %s', async (_name, signIn) => {
    expect((await whoIs(signIn)).kind).toBe('person');
  });
});

describe('a refusal', () => {
  const person = entra.v2('o-ray', 'ray');
  const overage = { groups: undefined, _claim_names: { groups: 'src1' }, _claim_sources: { src1: {} } };

  it.each([
    [overage, 'groups overage'],
    [{ groups: undefined, hasgroups: true, preferred_username: 'roy' }, 'groups overage'],
    [{ groups: undefined }, 'The claim "groups" is missing'],
    [{ groups: ['canteen'] }, 'has a role in security.oidc.roles'],
    [{ preferred_username: undefined }, 'security.oidc.username-claim'],
    [{ preferred_username: 'system' }, 'reserved'],
    [{ exp: 1 }, 'expired'],
    [{ nbf: 2 ** 32 }, 'not valid yet'],
    [{ aud: 'payroll' }, 'audience (aud) is not "countersign-api"'],
    [{ iss: 'https://sts.example/tenant/', ver: '1.0' }, 'requestedAccessTokenVersion'],
    [{ iss: 'countersign' }, 'not signed here'],
  ])('of a token with %j is explained in the log', async (fault, reason) => {
    const token = await provider.sign({ ...person, ...fault });
    expect((await server.withAuthorization(`Bearer ${token}`).send('GET', 'auth/me')).status).toBe(401);
    expect(log()).toContain(reason);
    for (const part of token.split('.')) expect(lines.join()).not.toContain(part);
  });

  it('of a login for groups overage is explained in the log', async () => {
    expect((await provider.logIn({ ...entra.id('o-ray', 'ray'), ...overage })).status).toBe(403);
    expect(log()).toMatch(/login of "ray" was refused.*groups overage/);
  });

  it('cannot flood the log, nor hide a refusal of another kind', async () => {
    for (let each = 0; each < 40; each++)
      await whoIs(bearer(person, { iss: `https://other.example/${each}` }));
    expect(lines.length).toBeLessThanOrEqual(20);
    for (const header of ['Bearer secret-text', 'API-TOKEN secret-text'])
      await whoIs(withHeaders({ Authorization: header }));
    expect(log()).toMatch(/It is no JWT[^]*An API token was refused/);
    expect(log()).not.toContain('secret-text');
  });

  it('by the provider locks nobody out, and adds few entries to the record', async () => {
    const entries = async () =>
      (await server.as('auditor').items('audit?action=LOGIN_FAILED&user=(unknown)')).length;
    const denied = { error: 'access_denied', error_description: 'AADSTS50105: free text' };
    for (const query of [...Array(15).fill(denied), ...Array(6).fill({ code: 'stale' })])
      expect((await provider.comeBack(() => query)).status).toBe(401);
    expect((await provider.logIn(entra.id('o-ray', 'ray'))).status).toBe(303);
    expect(await entries()).toBe(10);
    expect(log()).toMatch(/access_denied \(AADSTS50105\)[^]*invalid_grant/);
  });

  it('of very many codes spares the provider for a minute', async () => {
    const statuses: number[] = [];
    provider.paths.length = 0;
    while (statuses.length < 300 && statuses.at(-1) !== 429)
      statuses.push((await provider.comeBack(() => ({ code: 'stale' }))).status);
    expect([statuses.at(-1), provider.paths.length]).toEqual([429, statuses.length - 1]);
    server.clock.advance(60_000);
    expect((await provider.logIn(entra.id('o-ray', 'ray'))).status).toBe(303);
  });
});

describe('after a restart with a proxy and other settings', () => {
  beforeAll(async () => {
    await provider.logIn({ ...keycloak.id('k-una', 'una'), groups: ['board'] });
    await provider.logIn({ ...keycloak.id('k-vic', 'vic'), groups: ['staff'] });
    await start({
      proxy: proxy.url,
      timeout: '2s',
      'username-claim': 'sub',
      roles: { staff: [...STAFF, 'ROLE_RATES'] },
    });
  });

  it('remembered people keep their names, and follow the new mapping of roles', async () => {
    const people = server.get(PeopleService);
    expect(await people.find('una')).toBeUndefined();
    expect((await people.find('vic'))?.caller.roles).toEqual([...STAFF, 'ROLE_RATES']);
  });

  it.each([
    ['refusing', 'The proxy answered 407'],
    ['silent', 'abort'],
  ])('a %s proxy is an outage, and its password stays out of the log', async (mood, cause) => {
    proxy.mood = mood;
    expect((await whoIs(bearer(keycloak.access('k-vic', 'vic')))).status).toBe(503);
    expect(log()).toMatch(new RegExp(`through security.oidc.proxy.*${cause}`));
    expect(lines.join()).not.toContain('ssword');
  });

  it('every call to the provider goes through the proxy', async () => {
    proxy.mood = 'willing';
    provider.paths.length = 0;
    expect((await whoIs(browser(keycloak.id('k-vic', 'vic')))).knownAs).toContain('vic');
    expect(provider.paths).toEqual(['/.well-known/openid-configuration', '/token', '/keys', '/userinfo']);
    expect(proxy.tunnels).toBe(4);
  });

  it("with sub as the name, Okta's person is still one, and no application is a person", async () => {
    const id = await propose(browser(okta.id('00uWes', undefined)), 'desks', 'RATES');
    expect(await approve(id, bearer(okta.access('00uWes', 'wes@okta')))).toBe(403);
    for (const claims of [entra.applicationV1('a'), entra.applicationV2('a'), keycloak.application('a')])
      expect(await whoIs(bearer(claims))).toMatchObject({ name: 'client:a', kind: 'token' });
  });
});
