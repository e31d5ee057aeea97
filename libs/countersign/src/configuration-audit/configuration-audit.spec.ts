import { hash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { backUp, checkConfiguration, migrate } from 'countersign';
import { StartBuilding } from 'countersign/cube';
import { Configuration, section, Settings, UnitOfWork, VERSION } from 'countersign/platform';
import { AccessPolicy, DefaultAccessPolicy } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { ProcessCatalogService } from 'countersign/workflow/internal';
import { z } from 'zod';
import { ConfigurationAuditService } from './configuration-audit.service.js';

const PROCESS = 'limit-process-instance.four-eyes';
const [OLD_TOKEN, NEW_TOKEN] = [hash('sha256', 'old'), hash('sha256', 'new')];
const user = (...roles) => ({ password: TEST_PASSWORD, roles });
const fields = { Id: 'string', Desk: 'string', MV: 'decimal', Notional: 'decimal' };
const bank = {
  servers: {
    Risk: { stores: { Trades: { key: 'Id', fields } }, restrictions: { ROLE_RATES: 'Desk=RATES' } },
  },
  security: {
    users: {
      'rates-auditor': user('ROLE_AUDITOR', 'ROLE_RATES'),
      'limits-auditor': user('ROLE_AUDITOR', 'ROLE_FEW'),
      'anna.b': { password: 'SECRET-of-anna', roles: ['ROLE_USERS'] },
    },
    'api-tokens': { night: { 'token-hash': OLD_TOKEN, roles: ['ROLE_USERS'] } },
  },
  limits: { 'data-access-control': { Risk: { 'role-permissions': { ROLE_FEW: { 'limit-ids': 'one' } } } } },
};
const cubeInCode = (sum) =>
  StartBuilding.server()
    .withName('Risk')
    .withCube(
      StartBuilding.cube()
        .withName('Exposure')
        .withStore('Trades')
        .withDimensions((builder) => builder.withSingleLevelDimension('Desk'))
        .withMeasure('MV', { sum }),
    )
    .build();

class BankPolicy extends DefaultAccessPolicy {}
class VaultSettings extends Settings('vault', section({ combination: z.string() })) {}
class VaultModule {}

let server: TestServer;
const entries = (as = 'auditor') => server.as(as).items('audit?objectType=configuration');

beforeAll(async () => {
  server = await TestServer.start({ config: [bank, cubeInCode('MV')] });
});
afterAll(() => server.stop());

it('records the whole configuration at the first start', async () => {
  expect(await entries()).toMatchObject([
    {
      action: 'RECORDED',
      comment: expect.stringContaining('first configuration'),
      changes: {
        release: { from: null, to: VERSION },
        'controls.strict': { to: false },
        'servers.Risk.cubes.Exposure.measures.MV.sum': { to: 'MV' },
        'security.users."anna.b".password': { to: '(hidden)' },
      },
    },
  ]);
});

it('records nothing for check, migrate and backup, nor for a start with the same values written otherwise', async () => {
  const database = server.get(Configuration).parts.get('database') as { url: string };
  const options = {
    dataDir: server.dataDir,
    config: [bank, cubeInCode('Notional'), { 'database.url': database.url }],
  };
  const same = {
    controls: { strict: 'no' },
    'security.users': { 'anna.b': { roles: 'ROLE_USERS' } },
    'jobs.concurrency': 2,
  };
  await server.restart({ config: [cubeInCode('MV'), bank, same] }, async () => {
    await checkConfiguration(options);
    await migrate(options);
    const saved = `${server.dataDir}-backup`;
    await backUp(options, saved).finally(() => rmSync(saved, { recursive: true, force: true }));
  });
  expect(await entries()).toHaveLength(1);
});

describe('after a change', () => {
  let xml: string;

  beforeAll(async () => {
    const folder = join(server.dataDir, 'processes');
    xml = `${server.get(ProcessCatalogService).xml(PROCESS)}<!-- changed -->`;
    mkdirSync(folder);
    writeFileSync(join(folder, 'four-eyes.bpmn'), xml);
    const changed = {
      servers: { Risk: { restrictions: { ROLE_RATES: 'Desk=[RATES + FX]' } } },
      security: {
        users: { 'anna.b': { password: 'SECRET-changed', roles: ['ROLE_MANAGERS'], aliases: 'ab' } },
        'api-tokens': {
          night: { 'token-hash': NEW_TOKEN },
          day: { token: 'SECRET-token-of-the-day', roles: 'ROLE_FEED' },
        },
        roles: { ROLE_FEED: { loads: 'Risk.Trades' } },
        jwt: { secret: 'SECRET'.repeat(6) },
        oidc: { 'client-secret': 'SECRET-of-the-client', roles: { 'app-secrets': 'ROLE_ADMIN' } },
      },
      limits: {
        'workflow-rules': { 'can-approver-be-same-as-creator': true },
        'data-access-control': { Risk: { 'role-permissions': { ROLE_ALL: {} } } },
      },
      calendars: { default: 'London' },
      workflow: { processes: folder },
      vault: { combination: 'SECRET-of-a-customer' },
    };
    await server.restart({
      config: [bank, cubeInCode('Notional'), changed],
      overrides: [{ provide: AccessPolicy, useClass: BankPolicy }],
      libraries: [{ name: 'vault', module: VaultModule, settings: [VaultSettings] }],
    });
  });

  it('has one entry, with the old and the new value of each changed path', async () => {
    const [, entry, ...more] = await entries();
    expect([entry.action, more]).toEqual(['CHANGED', []]);
    const added = (to) => ({ from: null, to });
    expect(entry.changes).toEqual({
      'calendars.default': added('London'),
      libraries: { from: expect.not.arrayContaining(['vault']), to: expect.arrayContaining(['vault']) },
      'limits.data-access-control.Risk.role-permissions.ROLE_ALL': added('{}'),
      'limits.workflow-rules.can-approver-be-same-as-creator': { from: false, to: true },
      'overrides.AccessPolicy': added('BankPolicy'),
      [`processes."${PROCESS}".sha256`]: { from: expect.any(String), to: hash('sha256', xml) },
      [`processes."${PROCESS}".version`]: { from: 1, to: 2 },
      'security.api-tokens.day.roles': added(['ROLE_FEED']),
      'security.api-tokens.day.token': added('(hidden)'),
      'security.api-tokens.night.token-hash': { from: '(hidden)', to: '(hidden, and changed)' },
      'security.jwt.secret': added('(hidden)'),
      'security.oidc.client-secret': added('(hidden)'),
      'security.oidc.roles.app-secrets': added(['ROLE_ADMIN']),
      'security.roles.ROLE_FEED.loads': added(['Risk.Trades']),
      'security.roles.ROLE_FEED.permissions': added([]),
      'security.users."anna.b".aliases': { from: [], to: ['ab'] },
      'security.users."anna.b".roles': { from: ['ROLE_USERS'], to: ['ROLE_MANAGERS'] },
      'servers.Risk.cubes.Exposure.measures.MV.sum': { from: 'MV', to: 'Notional' },
      'servers.Risk.restrictions.ROLE_RATES': { from: 'Desk=RATES', to: 'Desk=[RATES + FX]' },
    });
  });

  it('keeps no secret, in the record or beside it', async () => {
    const kept = JSON.stringify([
      await entries(),
      await server.get(UnitOfWork).query('TABLE last_configuration'),
    ]);
    for (const secret of ['SECRET', TEST_PASSWORD, OLD_TOKEN, NEW_TOKEN, 'postgres:'])
      expect(kept).not.toContain(secret);
  });

  it.each(['rates-auditor', 'limits-auditor'])('shows %s none of it', async (auditor) => {
    expect(await entries(auditor)).toEqual([]);
  });

  it('has one entry when several servers start together', async () => {
    const unit = server.get(UnitOfWork);
    await unit.run(() =>
      unit.execute(`UPDATE last_configuration SET snapshot = (snapshot::jsonb - 'release')::json`),
    );
    await Promise.all([1, 2, 3].map(() => server.get(ConfigurationAuditService).onApplicationBootstrap()));
    expect((await entries()).slice(2).map(({ changes }) => changes)).toEqual([
      { release: { from: null, to: VERSION } },
    ]);
  });
});
