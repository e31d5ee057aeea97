import { jest } from '@jest/globals';
import { Injectable, Logger, Module } from '@nestjs/common';
import { checkConfiguration } from 'countersign';
import { shippedPath } from 'countersign/platform';
import { MachineToMachineSecurityDsl, SecurityChain } from 'countersign/security';
import { TestServer } from 'countersign/testing';
import { configurationNotices } from '../../check-configuration.js';
import { MODEL, user } from '../access.fixture.js';

const STRICT = { controls: { strict: true } };
const PROCESSES = { workflow: { processes: [shippedPath('apps/custom-bank/processes')] } };
const holding = (...roles) => ({ 'security.users.ann': user(...roles) });
const check = (...config) => checkConfiguration({ config: [MODEL, ...config] });

describe('check', () => {
  it.each([
    ['users.ann.roles', holding('ROLE_RATE')],
    ['api-tokens.bot.roles', { 'security.api-tokens.bot': { token: 'x'.repeat(20), roles: ['ROLE_RATE'] } }],
    [
      'oidc.roles.staff',
      { 'security.oidc': { issuer: 'http://127.0.0.1:1', audience: 'api', roles: { staff: ['ROLE_RATE'] } } },
    ],
  ])('warns of a misspelt role in %s, and refuses it when strict', async (place, given) => {
    const sentence = `security.${place}: No setting or process file uses the role "ROLE_RATE". Did you mean "ROLE_RATES"? If it is deliberate, add the line \`ROLE_RATE: {}\` under security.roles.`;
    await check(given);
    expect(await configurationNotices({ config: [MODEL, given] })).toContain(
      `${sentence} With controls.strict this would be refused.`,
    );
    await expect(check(given, STRICT)).rejects.toThrow(sentence);
    await check(given, STRICT, { 'security.roles': { ROLE_RATE: {} } });
  });

  it('knows the roles that are built in, or that the model, the settings or a process file uses', async () => {
    const roles = ['USER', 'AUDITOR', 'AUTO_APPROVE_LIMIT', 'RATES', 'QUIET', 'HEADS', 'COMMITTEE'];
    await expect(
      check(STRICT, PROCESSES, holding(...roles.map((name) => `ROLE_${name}`))),
    ).resolves.toBeUndefined();
  });

  it('suggests the prefix of a role that lacks it, and nothing for a role like no other', async () => {
    await expect(check(STRICT, holding('managers'))).rejects.toThrow('Did you mean "ROLE_MANAGERS"?');
    await expect(check(STRICT, holding('ROLE_FX'))).rejects.toThrow('"ROLE_FX". If it');
  });

  it('needs none of the products', async () => {
    const without = ['limits', 'sign-off', 'extraction'];
    await expect(checkConfiguration({ without, config: [STRICT, holding('ROLE_USR')] })).rejects.toThrow(
      '"ROLE_USER"?',
    );
  });

  it.each(['Risk.Trade', 'Trades', 'risk.trades', 'Risk.Trades.NONE'])(
    'refuses loads of %s',
    async (target) => {
      await expect(check({ 'security.roles.ROLE_FEED.loads': [target] })).rejects.toThrow(
        `security.roles.ROLE_FEED.loads: "${target}" names no store or feed. Did you mean "Risk.Trades"?`,
      );
    },
  );

  it("checks a feed's name", async () => {
    await check({ 'security.roles.ROLE_FEED.loads': ['Risk.Positions.REPO', 'Risk.Positions'] });
    await expect(check({ 'security.roles.ROLE_FEED.loads': ['Risk.Positions.REPOS'] })).rejects.toThrow(
      'Did you mean "Risk.Positions.REPO"?',
    );
  });

  it.each([[['read']], [[]]])('refuses to narrow a built-in role to %j', async (permissions) => {
    await expect(check({ 'security.roles.ROLE_ADMIN': { permissions } })).rejects.toThrow(
      'security.roles.ROLE_ADMIN: A built-in role cannot be narrowed',
    );
  });
});

describe('a server', () => {
  @Injectable()
  @SecurityChain('reports')
  class ReportsChain {
    readonly order = 5;
    readonly path = '/reports/**';
    readonly rules = [{ access: { roles: ['ROLE_REPORTS'] } }];
    constructor(readonly dsl: MachineToMachineSecurityDsl) {}
  }
  @Module({ providers: [ReportsChain] })
  class ReportsModule {}

  const options = { imports: [ReportsModule], config: [MODEL, holding('ROLE_RATE', 'ROLE_REPORTS')] };
  const warningsOf = async (...roles) =>
    (await server.feed.get(`access/roles?${roles.map((role) => `role=${role}`).join('&')}`)).warnings;
  let server: TestServer;
  let logged: string[];

  beforeAll(async () => {
    const warn = jest.spyOn(Logger.prototype, 'warn');
    server = await TestServer.start(options);
    logged = warn.mock.calls.map(([text]) => String(text));
    warn.mockRestore();
  });
  afterAll(() => server.stop());

  it('warns in its start log of the misspelt role alone', () => {
    expect(logged.filter((text) => text.includes('the role'))).toEqual([
      expect.stringContaining(
        'security.users.ann.roles: Nothing uses the role "ROLE_RATE". Did you mean "ROLE_RATES"?',
      ),
    ]);
  });

  it('answers an administrator who asks about roles', async () => {
    expect(await warningsOf('ROLE_USER', 'ROLE_REPORTS', 'ROLE_QUIET', 'ROLE_RATE', 'ROLE_RATE')).toEqual([
      'Nothing uses the role "ROLE_RATE". Did you mean "ROLE_RATES"?',
    ]);
    expect((await server.feed.get('access/roles')).roles).toContain('ROLE_HEADS');
    expect((await server.as('maker').send('GET', 'access/roles')).status).toBe(403);
  });

  it('knows the groups that stored objects name, and takes no other parameter for one', async () => {
    const roles = ['ROLE_BOARD', 'ROLE_CRO', 'ROLE_WATCH', 'ROLE_FINANCE', 'ROLE_PARIS'];
    expect(await warningsOf(...roles)).toHaveLength(5);
    const cube = { server: 'Risk', cube: 'Exposure' };
    await server.as('checker').post('limit-structures', {
      ...cube,
      id: 'mv',
      name: 'MV',
      measure: 'MV',
      scopeKeys: ['Desk'],
      pollingFrequency: 'INTRADAY',
      kpiType: 'GREATER_THAN',
      workflowType: 'FourEyes',
      workflowParameters: {
        Approvers: 'MANAGERS, BOARD',
        Supervisors: 'CRO',
        Reviewers: 'WATCH',
        Office: 'PARIS',
      },
    });
    await server.as('checker').post('sign-off/definitions', {
      ...cube,
      name: 'Daily',
      workflowType: '4-eyes',
      startDate: '2026-01-01',
      workflowVariables: { approvers: 'FINANCE' },
    });
    expect(await warningsOf(...roles)).toEqual([expect.stringContaining('"ROLE_PARIS"')]);
  });

  it('does not start strictly until each role that check cannot see is declared', async () => {
    const strictly = (...more) =>
      server.restart({ ...options, config: [MODEL, STRICT, holding('ROLE_BOARD'), ...more] });
    await expect(strictly()).rejects.toThrow('add the line `ROLE_BOARD: {}` under security.roles');
    await strictly({ 'security.roles': { ROLE_BOARD: {} } });
    expect(await server.as('ann').get('auth/me')).toMatchObject({ permissions: ['read'], groups: ['BOARD'] });
  });
});

it('check names a configured token whose owner is no user', async () => {
  const security = {
    users: { manager: { roles: ['ROLE_MANAGERS'] } },
    'api-tokens': {
      a: { token: 'a'.repeat(20), owner: 'manger' },
      b: { token: 'b'.repeat(20), owner: 'MANAGER' },
    },
  };
  const notices = await configurationNotices({ config: [MODEL, { security }] });
  expect(notices.filter((notice) => notice.includes('.owner'))).toEqual([
    expect.stringContaining('Did you mean "manager"?'),
  ]);
});
