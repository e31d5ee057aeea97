import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { AccessPolicy, DefaultAccessPolicy } from 'countersign/security';
import { TEST_PASSWORD, TEST_TOKEN, TestServer } from 'countersign/testing';
import { MODEL, user } from '../access.fixture.js';
import { startProvider } from './provider.fixture.js';

/** Lets the user `guest` manage, puts them among the managers, and confines them. */
@Injectable()
class GuestPolicy extends DefaultAccessPolicy {
  override decide(caller, action, resource) {
    const isGiven = action === 'manage' || (action === 'act-as' && resource.name === 'ROLE_MANAGERS');
    return caller.name === 'guest' && isGiven
      ? { allowed: true, reason: 'A guest.' }
      : super.decide(caller, action, resource);
  }

  override filter(caller, server) {
    const filter = super.filter(caller, server);
    return caller.name === 'guest' ? { ...filter, facts: ['Desk=FX'] } : filter;
  }
}

const security = {
  roles: {
    ROLE_FEED: { loads: ['Risk.Trades'] },
    ROLE_ORDERS: { permissions: ['check-trades'], loads: ['Risk.Positions.REPO'] },
  },
  users: {
    rates: user('ROLE_USERS', 'ROLE_RATES'),
    hidden: user('ROLE_SECRET', 'ROLE_QUIET'),
    'rates-auditor': user('ROLE_AUDITOR', 'ROLE_RATES'),
    typo: user('ROLE_RATE'),
    loader: user('ROLE_FEED', 'ROLE_ORDERS'),
    guest: user('ROLE_USER'),
    '=1+1': user(),
  },
  'api-tokens': {
    old: {
      token: 'an-expired-configured-token',
      roles: ['ROLE_ADMIN'],
      owner: 'admin',
      'expires-at': '2020-01-01T00:00:00Z',
    },
  },
};
const ALL = {
  server: 'Risk',
  facts: 'all',
  scopes: [],
  limits: 'all',
  limitRules: [],
  limitsFollowFacts: false,
};

let server: TestServer;

beforeAll(async () => {
  server = await TestServer.start({
    config: [MODEL, { security }],
    overrides: [{ provide: AccessPolicy, useClass: GuestPolicy }],
  });
});
afterAll(() => server.stop());

const me = (name) => server.as(name).get('auth/me');
const review = (query = '', reader = 'auditor') => server.as(reader).items(`access/review?${query}`);
const names = async (query) => (await review(query)).map(({ name }) => name);
const entry = async (name, reader?) => (await review('', reader)).find((each) => each.name === name);
const exported = (query = '', reader = 'auditor') => server.as(reader).get(`access/review/export?${query}`);

describe('auth/me', () => {
  it('keeps to the five general permissions for the built-in roles', async () => {
    expect(await me('admin')).toMatchObject({
      permissions: ['read', 'work', 'manage', 'audit', 'administer'],
      loads: ['Risk.Trades', 'Risk.Positions', 'Risk.Desks'],
      groups: ['ADMIN'],
      servers: [ALL],
    });
    expect(await me('maker')).toMatchObject({ permissions: ['read', 'work'], loads: [] });
  });

  it('gives the scopes and the limit rules of each server', async () => {
    expect(await me('hidden')).toMatchObject({
      restricted: true,
      servers: [
        {
          facts: 'some',
          scopes: ['Desk=HUSHED'],
          limits: 'some',
          limitRules: [{ limitIds: ['hushed-limit'] }],
        },
      ],
    });
  });

  it('answers a caller who may read nothing, and lets them sign out', async () => {
    expect(await me('loader')).toMatchObject({
      permissions: ['check-trades', 'load'],
      loads: ['Risk.Trades', 'Risk.Positions.REPO'],
      servers: [],
    });
    const { headers, body } = await server.stranger.send('POST', 'auth/login', {
      username: 'loader',
      password: TEST_PASSWORD,
    });
    const session = { Cookie: headers.getSetCookie()[0].split(';')[0], 'X-CSRF-Token': body.csrfToken };
    expect((await server.stranger.send('POST', 'auth/logout', undefined, session)).status).toBe(204);
  });

  it("shows a customer's policy", async () => {
    expect(await me('guest')).toMatchObject({
      permissions: ['read', 'manage'],
      groups: ['MANAGERS', 'USER'],
      restricted: true,
      servers: [{ scopes: ['Desk=FX'] }],
    });
  });
});

describe('access/review', () => {
  it('is for auditors', async () => {
    for (const path of ['access/review', 'access/review/export'])
      expect((await server.as('checker').send('GET', path)).status).toBe(403);
  });

  it.each(['admin', 'rates', 'hidden', 'loader', 'guest'])('says of %s what auth/me says', async (name) => {
    const { csrfToken: _csrfToken, ...own } = await me(name);
    expect(await entry(name)).toMatchObject({
      ...own,
      source: 'directory',
      withheld: false,
      lastUsedAt: expect.any(String),
    });
  });

  it('marks an unknown role, and a user who has never signed in', async () => {
    expect(await review('hasUnknownRole=true')).toMatchObject([
      { name: 'typo', unknownRoles: ['ROLE_RATE'], servers: [ALL], lastUsedAt: null },
    ]);
  });

  it('lists tokens, of which only the active may do anything, and no secret', async () => {
    const order = { name: 'night', roles: ['ROLE_FEED'], expiresAt: '2099-01-01T00:00:00.000Z' };
    const first = await server.as('admin').post('api-tokens', order);
    await server.as('admin').ok('DELETE', `api-tokens/${first.id}`);
    const second = await server.as('admin').post('api-tokens', order);
    const byId = Object.fromEntries((await review('kind=token')).map((token) => [token.id, token]));
    expect(byId).toMatchObject({
      'configured:feed': { source: 'configured', status: 'ACTIVE', expiresAt: null },
      'configured:old': {
        status: 'EXPIRED',
        roles: ['ROLE_ADMIN'],
        issuedBy: 'admin',
        permissions: [],
        servers: [],
      },
      [first.id]: { name: 'token:night', status: 'REVOKED', loads: [] },
      [second.id]: {
        source: 'issued',
        issuedBy: 'admin',
        expiresAt: order.expiresAt,
        loads: ['Risk.Trades'],
      },
    });
    const everything = JSON.stringify(await review()) + (await exported());
    for (const secret of [TEST_PASSWORD, TEST_TOKEN, second.token]) {
      expect(everything).not.toContain(secret);
      expect(everything).not.toContain(createHash('sha256').update(secret).digest('hex'));
    }
  });

  it('shows a delegation at both people until it ends', async () => {
    const today = server.clock.now().toISOString().slice(0, 10);
    const terms = { to: 'maker', startDate: today, endDate: today };
    const { id } = await server.as('checker').post('delegations', { ...terms, reason: 'Hospital' });
    const delegations = [{ id, from: 'checker', ...terms, groups: ['MANAGERS'] }];
    for (const name of ['checker', 'maker']) expect((await entry(name)).delegations).toEqual(delegations);
    expect(await exported('search=maker')).toContain(`checker to maker: MANAGERS from ${today}`);
    await server.as('checker').ok('DELETE', `delegations/${id}`);
    expect((await entry('maker')).delegations).toEqual([]);
  });

  it('filters, and pages with neither gap nor repeat', async () => {
    expect(await names('permission=administer')).toEqual(['admin', 'feed']);
    expect(await names('role=ROLE_ADMIN&source=configured&status=EXPIRED')).toEqual(['old']);
    expect(await names('search=RATES')).toEqual(['rates', 'rates-auditor']);
    const paged = [];
    for (let cursor = ''; cursor !== null;) {
      const { items, next } = await server
        .as('auditor')
        .get(`access/review?pageSize=1${cursor && `&cursor=${cursor}`}`);
      paged.push(...items.map(({ id }) => id));
      cursor = next;
    }
    expect(paged).toEqual((await review()).map(({ id }) => id));
    for (const query of ['cursor=nonsense', 'permission=fly', 'rol=ROLE_ADMIN'])
      expect((await server.as('auditor').send('GET', `access/review?${query}`)).status).toBe(400);
  });

  it('exports a row for each, with formulas defused', async () => {
    expect(await exported('search=hidden')).toMatch(
      /^name,kind,.*\nhidden,person,.*Risk: Desk=HUSHED,.*hushed-limit.*\n$/,
    );
    expect(await exported()).toContain("\n'=1+1,person");
  });

  it('shows a restricted auditor no scope or rule but their own', async () => {
    expect(await entry('rates', 'rates-auditor')).toMatchObject({
      withheld: false,
      servers: [{ scopes: ['Desk=RATES'] }],
    });
    expect(await entry('hidden', 'rates-auditor')).toMatchObject({
      withheld: true,
      servers: [{ facts: 'some', scopes: [], limits: 'some', limitRules: [] }],
    });
    expect(await exported('', 'rates-auditor')).not.toMatch(/hushed/i);
  });

  it('has no omission where only local users and tokens can call', async () => {
    expect((await server.as('auditor').get('access/review')).omissions).toEqual([]);
  });
});

describe('with an identity provider, and access closed by default', () => {
  let provider;

  beforeAll(async () => {
    provider = await startProvider();
    const oidc = { issuer: provider.issuer, audience: 'api', roles: { rates: ['ROLE_RATES'] } };
    await server.restart({ config: [MODEL, { security: { oidc, 'default-access': 'none' } }] });
  });
  afterAll(() => provider.close());

  it('says whom it cannot list', async () => {
    expect((await server.as('auditor').get('access/review')).omissions).toEqual([
      expect.stringContaining('not listed until they have signed in'),
      expect.stringContaining('Programs'),
    ]);
    expect(await exported()).toMatch(/\n,omission,.*not listed until/);
  });

  it('says that a user with no data role sees nothing', async () => {
    expect((await me('viewer')).servers).toMatchObject([{ facts: 'none', limits: 'none' }]);
  });

  it("lists the provider's people, and keeps a local user's two ways in apart", async () => {
    for (const name of ['maker', 'newcomer'])
      await server.withAuthorization(`Bearer ${await provider.tokenOf(name, ['rates'])}`).get('auth/me');
    const seen = { source: 'provider', roles: ['ROLE_RATES'], lastUsedAt: expect.any(String) };
    expect(await review('search=newcomer')).toMatchObject([seen]);
    expect(await review('search=maker')).toMatchObject([
      { source: 'directory', roles: ['ROLE_USERS'] },
      seen,
    ]);
  });
});
