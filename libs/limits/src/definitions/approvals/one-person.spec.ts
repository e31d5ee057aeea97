import { Injectable } from '@nestjs/common';
import { DefaultMachineToMachineSecurityDsl, MachineToMachineSecurityDsl } from 'countersign/security';
import { type TestClient, TestServer } from 'countersign/testing';
import { SubjectTypes } from 'countersign/workflow';
import fc from 'fast-check';
import { bankOptions, FOUR_EYES, limitIn, newStructure, SIX_EYES, user } from '../../limit-bank.fixture.js';

const ROLES = ['ROLE_USERS', 'ROLE_MANAGERS', 'ROLE_EXAMINERS', 'ROLE_ADMIN'];
const DAYS = { startDate: '2020-01-01', endDate: '2099-01-01', reason: 'On leave' };

/** A customer's DSL, which builds its callers by hand. */
@Injectable()
class GatewayDsl extends DefaultMachineToMachineSecurityDsl {
  override async authenticate(request) {
    const [scheme, given] = request.get('Authorization')?.split(' ') ?? [];
    return scheme === 'Gateway' ? JSON.parse(atob(given)) : super.authenticate(request);
  }
}

let bank: TestServer;
let structures: Record<string, string>;
/** The ways in which one person signs in: with a local account, or only through the provider. */
let signIns: Record<string, TestClient[]>;

const gateway = (name, ...knownAs) =>
  bank.withAuthorization(
    `Gateway ${btoa(JSON.stringify({ name, kind: 'person', identity: name, knownAs, roles: ROLES }))}`,
  );

beforeAll(async () => {
  const users = { ann: { ...user(...ROLES), aliases: 'a.smith' } };
  const overrides = [{ provide: MachineToMachineSecurityDsl, useClass: GatewayDsl }];
  bank = await TestServer.start(bankOptions({ security: { users } }, { overrides }));
  structures = { four: await newStructure(bank, FOUR_EYES), six: await newStructure(bank, SIX_EYES) };
  const { token } = await bank.as('ann').post('api-tokens', { name: 'script', roles: ROLES });
  signIns = {
    local: [
      bank.as('ann'),
      gateway('ANN'),
      gateway('ann@bank.example', 'sub:1', 'ann'),
      bank.withAuthorization(`API-TOKEN ${token}`),
    ],
    provider: [
      gateway('joe', 'sub:2'),
      gateway('joe.married', 'sub:2', 'oid:9'),
      gateway('Joe', 'SUB:2'),
      gateway('00u2', 'oid:9', 'sub:2'),
    ],
  };
});
afterAll(() => bank?.stop());

const way = fc.nat(3);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ does: fc.constant('APPROVED'), way }) },
  { weight: 2, arbitrary: fc.record({ does: fc.constant('approve through a delegate'), way }) },
  {
    weight: 3,
    arbitrary: fc.record({ does: fc.constantFrom('edit', 'edit', 'DELETE', 'REJECTED', 'WITHDRAW'), way }),
  },
  {
    weight: 2,
    arbitrary: fc.record({ does: fc.constantFrom('lend', 'lend to an alias', 'borrow', 'end'), way }),
  },
);
const story = fc.record({
  eyes: fc.constantFrom('four', 'six'),
  person: fc.constantFrom('local', 'local', 'provider'),
  isLive: fc.boolean(),
  hasLent: fc.boolean(),
  way,
  steps: fc.array(step, { minLength: 3, maxLength: 7 }),
});

async function endDelegations() {
  for (const { id } of await bank.feed.items('delegations?current=true'))
    await bank.feed.ok('DELETE', `delegations/${id}`);
}

async function valueInForce(structureId, id) {
  const limits = await bank.feed.items(`limits?inForceOn=2020-06-01&structureId=${structureId}`);
  return limits.find((limit) => limit.id === id)?.limitValue;
}

/** The delegate is `viewer`, who holds nothing but what the person lends. */
async function take(does, client, path) {
  const press = async (by, action) => {
    const { version } = await bank.feed.get(path);
    return by.send('POST', `${path}/actions`, { action, version, comment: 'Seen' });
  };
  if (does === 'end') return endDelegations();
  if (does === 'edit') return client.send('PATCH', path, { limitValue: '300' });
  if (does === 'lend') return client.send('POST', 'delegations', { to: 'viewer', ...DAYS });
  if (does === 'lend to an alias') return client.send('POST', 'delegations', { to: 'a.smith', ...DAYS });
  if (does === 'borrow')
    return bank.as('examining-manager').send('POST', 'delegations', { to: 'ann', ...DAYS });
  return does === 'approve through a delegate' ? press(bank.as('viewer'), 'APPROVED') : press(client, does);
}

/** Under six eyes somebody else makes the change, so that the person needs only to give both approvals. */
async function changesNothing({ eyes, person, isLive, hasLent, way: first, steps }) {
  await endDelegations();
  const [structureId, ways] = [structures[eyes], signIns[person]];
  const maker = eyes === 'six' ? bank.as('maker') : ways[first];
  const { id } = await (isLive ? bank.as('loader') : maker).post('limits', limitIn(structureId));
  const path = `limits/${id}`;
  if (isLive) await maker.ok('PATCH', path, { limitValue: '200' });
  if (hasLent) await take('lend', ways[0], path);
  for (const { does, way: at } of steps)
    expect((await take(does, ways[at], path))?.status ?? 200).toBeLessThan(500);
  return (await valueInForce(structureId, id)) === (isLive ? '100' : undefined);
}

const onePerson = fc.asyncProperty(story, changesNothing);

it('nothing that one person does, through any sign-in, token or delegation, puts a change in force', async () => {
  const { failed, counterexample, errorInstance } = await fc.check(onePerson, {
    seed: 4,
    numRuns: 40,
    endOnFailure: true,
  });
  expect([failed, errorInstance, counterexample]).toEqual([false, null, null]);
});

it('that property fails as soon as makers may approve', async () => {
  const rules = bank.get(SubjectTypes).get('limit').fourEyes;
  Object.assign(rules, { makersMayApprove: true });
  const { failed, errorInstance } = await fc
    .check(onePerson, { seed: 4, numRuns: 40, endOnFailure: true })
    .finally(() => Object.assign(rules, { makersMayApprove: false }));
  expect([failed, String(errorInstance)]).toEqual([true, expect.stringContaining('returning false')]);
});

it('two people do put it in force, by each of those sign-ins but the token, and through a delegate', async () => {
  await endDelegations();
  await take('lend', bank.as('ann'), '');
  const values = [];
  for (const approver of [...signIns.local, ...signIns.provider, bank.as('viewer')]) {
    const { id } = await bank.as('maker').post('limits', limitIn(structures.four));
    await take('APPROVED', approver, `limits/${id}`);
    values.push(await valueInForce(structures.four, id));
  }
  expect(values).toEqual(['100', '100', '100', undefined, '100', '100', '100', '100', '100']);
});

it("a delegate's queue has what waits for the giver, and a possible match gets no maker's button", async () => {
  await endDelegations();
  const { id } = await signIns.local[2].post('limits', limitIn(structures.four));
  const queue = async () =>
    (await bank.as('viewer').items('limits?waitingForMe=true')).map((limit) => limit.id);
  expect(await queue()).toEqual([]);
  await take('lend', bank.as('checker'), '');
  expect(await queue()).toContain(id);
  const { decisionButtons } = await bank.as('ann').get(`limits/${id}/status`);
  expect(decisionButtons.map(({ workflowKey }) => workflowKey)).toEqual(
    expect.not.arrayContaining(['WITHDRAW']),
  );
  expect(
    JSON.stringify([await bank.feed.get(`limits/${id}`), await bank.feed.get(`limits/${id}/history`)]),
  ).not.toContain('sub:1');
});
