import { jest } from '@jest/globals';
import { Controller, Get, Injectable, Module, Post } from '@nestjs/common';
import { JobsService, UnitOfWork } from 'countersign/platform';
import { CurrentCaller, DefaultUserDirectory, TokenChecks, UserDirectory } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { tokenMigrations } from '../tokens/token-migrations.js';
import { ApiTokensService } from '../tokens/api-tokens.service.js';
import { TokenUsesRepository } from '../tokens/token-uses.repository.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const OWNED = 'a-configured-token-with-an-owner';
const RISK = {
  stores: { Trades: { fields: { Desk: 'string', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Desk: 'Desk' }, measures: { MV: { sum: 'MV' } } } },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};

/** By name, the roles that a user has now, or null for one who cannot be looked up. */
const changed = new Map<string, string[] | null>();

@Injectable()
class ChangingDirectory extends DefaultUserDirectory {
  override async findPerson(name) {
    const [user, roles] = [await super.findPerson(name), changed.get(name)];
    return roles === null ? undefined : user && { ...user, roles: roles ?? user.roles };
  }
}

@Controller('probe')
class ProbeController {
  private count = 0;

  @Get()
  caller(@CurrentCaller() caller) {
    return caller;
  }

  @Post()
  next() {
    return { count: ++this.count };
  }
}

@Module({ controllers: [ProbeController] })
class ProbeModule {}

const optionsWith = (...config) => ({
  imports: [ProbeModule],
  overrides: [{ provide: UserDirectory, useClass: ChangingDirectory }],
  config: [
    {
      servers: { Risk: RISK },
      security: {
        users: {
          boss: { password: TEST_PASSWORD, roles: ['ROLE_ADMIN', 'ROLE_MANAGERS'], aliases: 'the.boss' },
        },
        'api-tokens': { script: { token: OWNED, roles: ['ROLE_USERS'], owner: 'The.Boss' } },
      },
    },
    ...config,
  ],
});

let server: TestServer;

beforeAll(async () => {
  server = await TestServer.start(optionsWith());
});
afterEach(() => {
  changed.clear();
  jest.restoreAllMocks();
});
afterAll(() => server.stop());

const admin = () => server.as('admin');
const using = ({ token }) => server.withAuthorization(`API-TOKEN ${token}`);
const issue = (name, by = admin(), more = {}) =>
  by.post('api-tokens', { name, roles: ['ROLE_USERS'], ...more });
const rotate = ({ id }, body?, by = admin()) => by.send('POST', `api-tokens/${id}/rotate`, body);
const revoke = ({ id }) => admin().ok('DELETE', `api-tokens/${id}`);
const statuses = (...tokens) =>
  Promise.all(tokens.map(async (token) => (await using(token).send('GET', '/probe')).status));
const listed = async ({ id }) => (await admin().items('api-tokens')).find((token) => token.id === id);
const audited = async ({ id }) => (await admin().items(`audit?objectId=${id}`)).map(({ action }) => action);
const fromNow = (milliseconds) => new Date(server.clock.now().getTime() + milliseconds).toISOString();

describe('the last use', () => {
  it('is saved at the first request, and then not for each', async () => {
    const token = await issue('busy');
    expect(await listed(token)).toMatchObject({ status: 'ACTIVE', lastUsedAt: null, expiresAt: null });
    const save = jest.spyOn(server.get(TokenUsesRepository), 'save');
    const query = jest.spyOn(server.get(UnitOfWork), 'query');
    for (let turn = 0; turn < 5; turn++) await statuses(token);
    expect(query.mock.calls.filter(([sql]) => sql.includes('api_token'))).toHaveLength(5);
    expect(save).toHaveBeenCalledTimes(1);
    await save.mock.results[0].value;
    expect((await server.get(TokenUsesRepository).find([token.id])).size).toBe(1);
    expect((await listed(token)).lastUsedAt).toEqual(expect.any(String));
  });

  it('is not moved by a wrong secret, and is known of configured tokens too', async () => {
    const { id, token } = await issue('idle');
    expect(await statuses({ token: token.slice(0, -43) + 'x'.repeat(43) }, { token: OWNED })).toEqual([
      401, 200,
    ]);
    const all = await server.get(ApiTokensService).listAll();
    expect(all.find((each) => each.id === id)).toMatchObject({ issuedBy: 'admin', lastUsedAt: null });
    expect(all.find(({ caller }) => caller.name === 'script')).toMatchObject({
      source: 'configured',
      caller: { identity: 'boss', knownAs: expect.arrayContaining(['boss', 'the.boss']) },
      lastUsedAt: expect.anything(),
    });
  });
});

describe('a rotation', () => {
  it('keeps the old secret for the grace period, and the expiry as it was', async () => {
    const old = await issue('rotated', admin(), { expiresAt: fromNow(DAY) });
    const { body: next } = await rotate(old);
    expect(next).toMatchObject({ id: old.id, expiresAt: old.expiresAt, rotatedBy: 'admin', warnings: [] });
    expect(await statuses(old, next)).toEqual([200, 200]);
    server.clock.advance(HOUR);
    expect(await statuses(old, next)).toEqual([401, 200]);
    const { body: third } = await rotate(old, { graceSeconds: 0 });
    expect(await statuses(next, third)).toEqual([401, 200]);
    const { body: last } = await rotate(old, { graceSeconds: 60 });
    await revoke(old);
    expect(await statuses(third, last)).toEqual([401, 401]);
    expect((await rotate(old)).status).toBe(409);
    expect(await audited(old)).toEqual(['ISSUED', 'ROTATED', 'ROTATED', 'ROTATED', 'REVOKED']);
  });

  it('refuses a bad grace period, an unknown token and an expired one', async () => {
    const token = await issue('brief', admin(), { expiresAt: fromNow(HOUR) });
    expect((await rotate(token, { graceSeconds: 7 * 86_400 + 1 })).body.detail).toContain(
      'max-rotation-grace',
    );
    expect((await rotate(token, { graceSeconds: -1 })).status).toBe(400);
    expect((await rotate({ id: 'none' })).status).toBe(404);
    expect(await audited(token)).toEqual(['ISSUED']);
    server.clock.advance(HOUR);
    expect((await rotate(token)).status).toBe(409);
  });

  it('is put to the token checks', async () => {
    const token = await issue('audits', admin(), { roles: ['ROLE_AUDITOR'] });
    server
      .get(TokenChecks)
      .register('no-audits', ({ name }, roles) =>
        name === 'boss' && roles.includes('ROLE_AUDITOR') ? 'Not you.' : undefined,
      );
    expect((await rotate(token, {}, server.as('boss'))).body).toMatchObject({
      status: 403,
      detail: 'Not you.',
    });
  });

  it('makes whoever rotated a maker of what the token proposes', async () => {
    const { body: token } = await rotate(await issue('proposer'), {}, server.as('boss'));
    await server.as('checker').post('limit-structures', {
      ...{ id: 'desks', name: 'Desks', server: 'Risk', cube: 'Exposure', measure: 'MV', scopeKeys: ['Desk'] },
      ...{ pollingFrequency: 'EOD', kpiType: 'GREATER_THAN', workflowType: 'FourEyes' },
      workflowParameters: { Approvers: 'MANAGERS' },
    });
    await using(token).post('limits', {
      id: 'fx',
      structureId: 'desks',
      scope: 'Desk=FX',
      limitValue: 1,
      startDate: '2026-01-01',
    });
    const approve = async (name) =>
      (await server.as(name).send('POST', 'limits/fx/actions', { action: 'APPROVED' })).status;
    expect([await approve('boss'), await approve('checker')]).toEqual([403, 200]);
    expect((await using(token).get('/probe')).knownAs).toEqual(expect.arrayContaining(['admin', 'boss']));
  });
});

it("a rotated token keeps its jobs and keys, and a new token with a revoked one's name gets none", async () => {
  const queue = () => server.get(JobsService).enqueue({ kind: 'unhandled', owner: 'token:reused' });
  const count = async (token) =>
    (await using(token).send('POST', '/probe', {}, { 'Idempotency-Key': 'k' })).body.count;
  const jobsOf = async (token) => (await using(token).items('jobs')).map(({ id }) => id);
  const first = await issue('reused');
  const [job, counted] = [await queue(), await count(first)];
  const { body: rotated } = await rotate(first, {}, server.as('boss'));
  expect([await jobsOf(rotated), await count(rotated)]).toEqual([[job], counted]);
  await revoke(first);
  const second = await issue('reused');
  const own = await queue();
  expect([await jobsOf(second), await count(second)]).toEqual([[own], counted + 1]);
  expect((await using(second).send('GET', `jobs/${job}`)).status).toBe(404);
  expect((await using(second).send('POST', `jobs/${job}/cancel`)).status).toBe(404);
});

it('the migration finds the issuing token and the reused names among old rows', async () => {
  const unit = server.get(UnitOfWork);
  const id = (digit) => `00000000-0000-0000-0000-00000000000${digit}`;
  const rows = await unit.run(async () => {
    await unit.execute(`CREATE SCHEMA old; SET LOCAL search_path = old;
      CREATE TABLE api_token (id uuid, name text, issued_by text, issued_at timestamptz);
      INSERT INTO api_token VALUES ('${id(1)}', 'a', 'admin', '2026-01-01'), ('${id(2)}', 'b', 'token:a', '2026-01-02'),
        ('${id(3)}', 'a', 'token:gateway', '2026-01-03')`);
    await new tokenMigrations[0]().up(unit.manager.queryRunner);
    return unit.execute('SELECT sponsor, has_reused_name AS reused FROM api_token ORDER BY id');
  });
  await unit.run(() => unit.execute('DROP SCHEMA old CASCADE'));
  expect(rows).toEqual([
    { sponsor: { name: 'admin' }, reused: false },
    { sponsor: { name: 'token:a', tokenId: id(1) }, reused: false },
    { sponsor: { name: 'token:gateway' }, reused: true },
  ]);
});

describe('without strict', () => {
  it('warns of a token that issues one, and of a misspelt role', async () => {
    expect((await issue('by-feed', server.feed)).warnings).toEqual([
      expect.stringContaining('Only a person'),
    ]);
    expect((await issue('misspelt', admin(), { roles: ['ROLE_RATE'] })).warnings).toEqual([
      expect.stringContaining('Did you mean "ROLE_RATES"?'),
    ]);
  });

  it('a token outlives its issuer, and the list says what strict would do', async () => {
    const token = await issue('orphan', server.as('boss'));
    changed.set('boss', null);
    expect(await statuses(token)).toEqual([200]);
    expect((await listed(token)).warnings).toEqual([expect.stringContaining('the token would end')]);
  });
});

describe('with strict and a longest life', () => {
  let parent, child, grandchild, ofFeed, lastUse;

  beforeAll(async () => {
    const roles = ['ROLE_ADMIN'];
    parent = await issue('parent', admin(), { roles });
    child = await issue('child', using(parent), { roles });
    grandchild = await issue('grandchild', using(child));
    ofFeed = await issue('of-feed', server.feed);
    lastUse = (await statuses(parent), await listed(parent)).lastUsedAt;
    await server.restart(
      optionsWith({ 'controls.strict': true, 'security.issued-tokens.max-lifetime': '30d' }),
    );
  });

  it('the last use has outlasted the restart', async () => {
    expect((await listed(parent)).lastUsedAt).toBe(lastUse);
  });

  it('a token issues and rotates nothing, and a misspelt role is refused', async () => {
    for (const client of [server.feed, using(parent)]) {
      expect((await client.send('POST', 'api-tokens', { name: 'no', roles: [] })).status).toBe(403);
      expect((await rotate(parent, {}, client)).status).toBe(403);
    }
    expect((await admin().send('POST', 'api-tokens', { name: 'no', roles: ['ROLE_RATE'] })).status).toBe(400);
  });

  it('revoking a token ends those that came from it', async () => {
    expect(await statuses(child, grandchild)).toEqual([200, 200]);
    await revoke(parent);
    expect(await statuses(grandchild, child, ofFeed)).toEqual([401, 401, 200]);
    expect((await listed(child)).endReason).toBe('token:parent, who answers for the token, was revoked.');
  });

  it.each([
    ['is removed', null, 'not in the user directory'],
    ['loses the role', ['ROLE_USERS'], 'ROLE_ADMIN'],
    ['is restricted', ['ROLE_ADMIN', 'ROLE_RATES'], 'cube restriction'],
  ])('a token ends for good when its issuer %s, until somebody rotates it', async (name, roles, reason) => {
    const token = await issue(name, server.as('boss'));
    expect(await statuses(token)).toEqual([200]);
    changed.set('boss', roles);
    server.clock.advance(5000);
    expect(await statuses(token)).toEqual([401]);
    changed.clear();
    server.clock.advance(5000);
    expect(await listed(token)).toMatchObject({
      status: 'ENDED',
      endReason: expect.stringContaining(reason),
    });
    expect(await statuses(token, (await rotate(token)).body)).toEqual([401, 200]);
    expect(await audited(token)).toEqual(['ISSUED', 'ENDED', 'ROTATED']);
  });

  it('the old secret ends with its own issuer during the grace period', async () => {
    const old = await issue('handed-over', server.as('boss'));
    const { body: next } = await rotate(old);
    changed.set('boss', null);
    expect(await statuses(old, next)).toEqual([401, 200]);
  });

  it('a token that nobody uses ends within the hour', async () => {
    const token = await issue('unused', server.as('boss'));
    await server.settle();
    changed.set('boss', null);
    server.clock.advance(HOUR);
    await server.settle();
    expect(await audited(token)).toEqual(['ISSUED', 'ENDED']);
  });

  it('somebody who cannot be looked up issues none', async () => {
    changed.set('boss', null);
    await expect(issue('doomed', server.as('boss'))).rejects.toThrow('can be looked up');
  });

  it('the longest life bounds new, rotated and existing tokens, and no configured one', async () => {
    await expect(issue('long', admin(), { expiresAt: fromNow(31 * DAY) })).rejects.toThrow('max-lifetime');
    const token = await issue('long');
    expect(Date.parse(token.expiresAt) - Date.parse(token.issuedAt)).toBe(30 * DAY);
    expect(await admin().get('api-tokens/terms')).toMatchObject({ maxLifetimeSeconds: 30 * 86_400 });
    server.clock.advance(29 * DAY);
    const { body: next } = await rotate(token, { graceSeconds: 7 * 86_400 });
    server.clock.advance(DAY);
    expect(await statuses(token, next, ofFeed, { token: OWNED })).toEqual([401, 401, 401, 200]);
    expect(await listed(ofFeed)).toMatchObject({
      status: 'EXPIRED',
      endReason: expect.stringContaining('max-lifetime'),
    });
  });
});
