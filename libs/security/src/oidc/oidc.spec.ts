import { createPublicKey } from 'node:crypto';
import { jest } from '@jest/globals';
import { Injectable } from '@nestjs/common';
import { ClaimMapping, type Claims, DefaultClaimMapping } from 'countersign/security';
import { TestServer } from 'countersign/testing';
import { decodeJwt, generateKeyPair, importJWK, SignJWT, UnsecuredJWT } from 'jose';
import { Browser } from '../sessions/browser.fixture.js';
import { AUDIENCE, CLIENT_SECRET, CompanyProvider } from './company-provider.fixture.js';

const OWNED_TOKEN = 'a-token-that-the-checker-holds';
const RISK = {
  stores: { Trades: { fields: { Desk: 'string', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } } },
};

/** Adds a role for the desk that a claim names, and changes nothing for a token without it. */
@Injectable()
class DeskMapping extends DefaultClaimMapping {
  override async callerOf(claims: Claims) {
    const caller = await super.callerOf(claims);
    return caller && claims.desk
      ? { ...caller, roles: [...caller.roles, `ROLE_DESK_${claims.desk}`] }
      : caller;
  }
}

const provider = new CompanyProvider();
let server: TestServer;

beforeAll(async () => {
  // The provider warns of its in-memory store and its stock login page each time that it is set up.
  jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  await provider.listen();
  provider.isDown = true;
  const oidc = {
    issuer: provider.issuer,
    audience: AUDIENCE,
    'client-id': 'console',
    'client-secret': CLIENT_SECRET,
    roles: { 'risk-managers': 'ROLE_MANAGERS' },
    'key-refresh-pause': '0s',
    timeout: '3001ms',
  };
  const tokens = { script: { token: OWNED_TOKEN, roles: 'ROLE_USERS', owner: 'A.Checker' } };
  const security = {
    oidc,
    throttle: { 'per-account': 50, 'per-account-and-address': 50 },
    users: { checker: { aliases: 'a.checker' } },
    'api-tokens': tokens,
  };
  server = await TestServer.start({
    config: [{ security, servers: { Risk: RISK } }],
    overrides: [{ provide: ClaimMapping, useClass: DeskMapping }],
  });
  await provider.register(`${server.url}/api/v1/auth/oidc/callback`);
});
afterEach(() => {
  provider.isDown = false;
  provider.standIns = {};
  server.clock.set(new Date());
});
afterAll(async () => {
  provider.close();
  await server.stop();
});

const holding = (token) => server.withAuthorization(`Bearer ${token}`);
const statusWith = async (token) => (await holding(token).send('GET', 'auth/me')).status;

async function sign(claims, alg = 'RS256', key?) {
  const [current] = provider.keys;
  return new SignJWT(claims)
    .setProtectedHeader({ alg, kid: current.kid })
    .sign(key ?? (await importJWK(current, alg)));
}

async function begin(login, returnTo = '/') {
  const browser = new Browser(() => server.url);
  const { oidcUrl } = await server.stranger.get('auth/methods');
  return { browser, callback: await provider.visit(browser, `${oidcUrl}?returnTo=${returnTo}`, login) };
}

it('starts while the provider is down, and answers 503 until it is back', async () => {
  const token = await sign({ iss: provider.issuer, aud: AUDIENCE, sub: 'x', exp: 2 ** 32 });
  expect(await statusWith(token)).toBe(503);
  expect((await server.as('maker').send('GET', 'auth/me')).status).toBe(200);
  provider.isDown = false;
  expect(await statusWith(await provider.machineToken())).toBe(200);
});

describe('a bearer token', () => {
  it("is read by the customer's mapping of claims", async () => {
    const token = await sign({ ...decodeJwt(await provider.machineToken()), desk: 'FX' });
    expect((await holding(token).get('auth/me')).roles).toEqual(['ROLE_MANAGERS', 'ROLE_DESK_FX']);
  });

  it('has the roles that its groups map to, and needs no call to the provider', async () => {
    const client = holding(await provider.machineToken());
    provider.isDown = true;
    expect(await client.get('auth/me')).toMatchObject({
      name: 'client:batch',
      kind: 'token',
      roles: ['ROLE_MANAGERS'],
    });
    expect((await client.send('GET', 'api-tokens')).status).toBe(403);
  });

  const publishedKey = () =>
    Buffer.from(
      createPublicKey({ key: provider.keys[0], format: 'jwk' }).export({ type: 'spki', format: 'pem' }),
    );

  it.each([
    ['signed again unchanged', 200, (claims) => sign(claims)],
    ['of a person', 200, (claims) => sign({ ...claims, sub: '1', preferred_username: 'ann' })],
    ['of a person with no name', 401, (claims) => sign({ ...claims, sub: '1' })],
    [
      'of a person called system',
      401,
      (claims) => sign({ ...claims, sub: '1', preferred_username: 'System' }),
    ],
    ['whose groups only look like roles', 401, (claims) => sign({ ...claims, groups: ['ROLE_ADMIN'] })],
    ['expired', 401, (claims) => sign({ ...claims, exp: claims.iat - 60 })],
    ['with no expiry', 401, (claims) => sign({ ...claims, exp: undefined })],
    ['unsigned', 401, (claims) => new UnsecuredJWT(claims).encode()],
    [
      'signed with another key',
      401,
      async (claims) => sign(claims, 'RS256', (await generateKeyPair('RS256')).privateKey),
    ],
    ['with the published key as its secret', 401, (claims) => sign(claims, 'HS256', publishedKey())],
    ['from another issuer', 401, (claims) => sign({ ...claims, iss: `${provider.issuer}/other` })],
    ['for another audience', 401, () => provider.machineToken('urn:payroll')],
  ])('%s gets %i', async (_name, status, make) => {
    expect(await statusWith(await make(decodeJwt(await provider.machineToken())))).toBe(status);
  });

  it('follows a rotation of keys with no restart', async () => {
    const first = await provider.machineToken();
    await provider.rotate({ keepOld: true });
    const second = await provider.machineToken();
    expect([await statusWith(second), await statusWith(first)]).toEqual([200, 200]);
    await provider.rotate({ keepOld: false });
    const third = await provider.machineToken();
    expect([await statusWith(third), await statusWith(second), await statusWith(first)]).toEqual([
      200, 401, 401,
    ]);
  });
});

describe('a browser', () => {
  it('signs in by the code flow, also after a rotation, until its session ends', async () => {
    await provider.rotate({ keepOld: false });
    const { browser, callback } = await begin('ann', '/limits');
    expect((await browser.open(callback)).headers.get('Location')).toBe('/limits');
    const me = () => browser.send('GET', 'auth/me');
    expect((await me()).body).toMatchObject({ name: 'ann', kind: 'person', roles: ['ROLE_MANAGERS'] });
    expect((await browser.open(callback)).status).toBe(401);
    server.clock.advance(3_601_000);
    expect((await me()).status).toBe(401);
  });

  it('cannot finish the login of another, nor use its code', async () => {
    const [one, other] = [await begin('ann'), await begin('both')];
    expect((await other.browser.open(one.callback)).status).toBe(401);
    const mixed = new URL(other.callback);
    mixed.searchParams.set('code', new URL(one.callback).searchParams.get('code')!);
    expect((await other.browser.open(mixed.href)).status).toBe(401);
    expect((await other.browser.send('GET', 'auth/me')).status).toBe(401);
  });

  it('of someone with no role is refused, on the record', async () => {
    const { browser, callback } = await begin('visitor');
    expect((await browser.open(callback)).status).toBe(403);
    expect(await server.as('auditor').items('audit?user=visitor')).toMatchObject([
      { action: 'LOGIN_FAILED' },
    ]);
  });
});

describe("the provider's answer to a login", () => {
  const json =
    (body, status = 200) =>
    (_request, response) =>
      response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));

  /** Begins a login, and gives its nonce and the way to finish it. */
  async function login() {
    const browser = new Browser(() => server.url);
    const { headers } = await browser.open('/api/v1/auth/oidc/start');
    const { state, nonce } = Object.fromEntries(new URL(headers.get('Location')!).searchParams);
    const query = new URLSearchParams({ state, code: 'a-code', iss: provider.issuer });
    return { nonce, finish: async () => (await browser.open(`/api/v1/auth/oidc/callback?${query}`)).status };
  }

  it.each([
    ['sound', 303, (claims) => sign(claims)],
    [
      'signed with another key',
      401,
      async (claims) => sign(claims, 'RS256', (await generateKeyPair('RS256')).privateKey),
    ],
    ['unsigned', 401, (claims) => new UnsecuredJWT(claims).encode()],
    ['for another login', 401, (claims) => sign({ ...claims, nonce: 'other' })],
    ['for another client', 401, (claims) => sign({ ...claims, aud: 'other' })],
    ['given to another party', 401, (claims) => sign({ ...claims, azp: 'other' })],
    ['expired', 401, (claims) => sign({ ...claims, exp: claims.iat - 10 })],
    ['left out', 401, () => undefined],
  ])('with an ID token that is %s gives %i', async (_name, status, make) => {
    const { nonce, finish } = await login();
    const iat = Math.floor(Date.now() / 1000);
    const person = { sub: 'ann', preferred_username: 'ann', groups: ['risk-managers'] };
    const token = await make({ ...person, iss: provider.issuer, aud: 'console', nonce, iat, exp: iat + 60 });
    provider.standIns['/token'] = json({ id_token: token, access_token: 'unknown', token_type: 'Bearer' });
    expect(await finish()).toBe(status);
  });

  it.each([
    ['/token', 'a refusal', 401, json({ error: 'invalid_grant' }, 400)],
    ['/token', 'a failure', 503, json({}, 500)],
    ['/token', 'no JSON', 503, (_request, response) => response.end('<html>')],
    [
      '/token',
      'a redirect',
      503,
      (_request, response) => response.writeHead(307, { Location: '/jwks' }).end(),
    ],
    ['/token', 'too late', 503, () => undefined],
    ['/me', 'a failure', 503, json({}, 500)],
    [
      '/me',
      "another's groups",
      403,
      json({ sub: 'ann', preferred_username: 'ann', groups: ['risk-managers'] }),
    ],
  ])('from %s that is %s gives %i', async (path, _name, status, standIn) => {
    const { browser, callback } = await begin('visitor');
    provider.standIns[path] = standIn;
    expect((await browser.open(callback)).status).toBe(status);
  });
});

it('counts one person once for four eyes however they sign in, and lets no token approve', async () => {
  const structure = {
    id: 'desks',
    name: 'Desks',
    server: 'Risk',
    cube: 'Exposure',
    measure: 'MV',
    scopeKeys: ['Desk'],
  };
  const rules = { pollingFrequency: 'EOD', kpiType: 'GREATER_THAN', workflowType: 'FourEyes' };
  const workflowParameters = { Approvers: 'MANAGERS' };
  await server.as('checker').post('limit-structures', { ...structure, ...rules, workflowParameters });
  const limit = { id: 'fx', structureId: 'desks', scope: 'Desk=FX', limitValue: 1, startDate: '2026-01-01' };
  await server.as('both').post('limits', limit);

  const approval = ['POST', 'limits/fx/actions', { action: 'APPROVED' }] as const;
  const approveAs = async (login) => {
    const { browser, callback } = await begin(login);
    await browser.open(callback);
    const { csrfToken } = (await browser.send('GET', 'auth/me')).body;
    return (await browser.send(...approval, { 'X-CSRF-Token': csrfToken })).status;
  };
  const { token } = await server.as('admin').post('api-tokens', { name: 'robot', roles: ['ROLE_MANAGERS'] });
  for (const machine of [
    server.withAuthorization(`API-TOKEN ${token}`),
    holding(await provider.machineToken()),
  ]) {
    expect((await machine.send(...approval)).status).toBe(403);
  }
  expect([await approveAs('both'), await approveAs('renamed'), await approveAs('ann')]).toEqual([
    403, 403, 200,
  ]);
  const refusals = await server.as('auditor').items('audit?action=APPROVAL_REFUSED');
  expect(refusals.map(({ user }) => user)).toEqual(['token:robot', 'client:batch', 'both', 'both']);

  await server
    .withAuthorization(`API-TOKEN ${OWNED_TOKEN}`)
    .post('limits', { ...limit, id: 'eq', scope: 'Desk=EQ' });
  await expect(server.as('checker').act('limits/eq', 'APPROVED')).rejects.toThrow('403');
  expect((await server.as('second-checker').act('limits/eq', 'APPROVED')).status).toBe('APPROVED');
});
