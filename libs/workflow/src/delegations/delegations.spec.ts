import { Injectable } from '@nestjs/common';
import { type Mail, Mailer } from 'countersign/notifications';
import { DefaultUserDirectory, UserDirectory } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { BOTH, CHECKER, expenseOptions, Expenses, MAKER } from '../expenses.fixture.js';
import { SubjectTypes } from '../index.js';
import { ActiveDelegationsService } from './active-delegations.service.js';

const TODAY = '2027-03-10';
const demoted = new Set<string>();

@Injectable()
class ChangingDirectory extends DefaultUserDirectory {
  override async findPerson(name: string, email?: string) {
    const user = await super.findPerson(name, email);
    return user && demoted.has(user.name) ? { ...user, roles: ['ROLE_USERS'] } : user;
  }
}

let server: TestServer;
const sent: Mail[] = [];
let expenses: Expenses;
let count = 0;

beforeAll(async () => {
  const deputy = {
    password: TEST_PASSWORD,
    roles: ['ROLE_USERS', 'ROLE_ADMIN'],
    email: 'deputy@example.com',
  };
  const config = {
    security: { users: { deputy, checker: { aliases: 'a.checker' } } },
    workflow: { 'delegation-time-zone': 'Asia/Tokyo' },
  };
  server = await TestServer.start({
    ...expenseOptions([], config),
    overrides: [
      { provide: UserDirectory, useClass: ChangingDirectory },
      { provide: Mailer, useValue: { send: async (mail) => void sent.push(mail) } },
    ],
  });
  expenses = server.get(Expenses);
  server.clock.set(`${TODAY}T03:00:00Z`);
});
afterEach(async () => {
  demoted.clear();
  for (const { id } of await server.feed.items('delegations?current=true'))
    await server.feed.ok('DELETE', `delegations/${id}`);
});
afterAll(() => server?.stop());

const terms = (to, more = {}) => ({ to, startDate: TODAY, endDate: TODAY, reason: 'On leave', ...more });
const lend = (from, to, more = {}) => server.as(from).post('delegations', terms(to, more));
const end = (by, { id }) => server.as(by).send('DELETE', `delegations/${id}`);
const claim = (maker = MAKER, variables = {}) => expenses.submit(`claim-${++count}`, variables, maker);
const largeClaim = () => claim(MAKER, { amount: '50000' });
const approve = (by, path) => server.as(by).send('POST', `${path}/actions`, { action: 'APPROVED' });
const buttons = async (of, path) => (await server.as(of).get(`${path}/status`)).decisionButtons;
const refusal = (pattern) => ({ status: 403, body: { detail: expect.stringMatching(pattern) } });

async function mailTo(name) {
  await server.settle();
  return sent.splice(0).filter(({ to }) => to.includes(`${name}@example.com`));
}

describe('a delegation', () => {
  it('lends the buttons, and the history and the audit record name both people', async () => {
    const path = await claim();
    expect(await buttons('viewer', path)).toEqual([]);
    expect(await lend('checker', 'VIEWER')).toMatchObject({
      from: 'checker',
      to: 'viewer',
      groups: ['MANAGERS'],
      status: 'ACTIVE',
    });
    expect(await buttons('viewer', path)).toMatchObject([
      { workflowKey: 'APPROVED', onBehalfOf: 'checker' },
      { workflowKey: 'REJECTED', onBehalfOf: 'checker' },
    ]);
    expect((await approve('viewer', path)).body.status).toBe('PAID');
    expect(await server.as('viewer').items(`${path}/history`)).toMatchObject([
      { user: 'maker', onBehalfOf: null },
      { user: 'viewer', onBehalfOf: 'checker' },
    ]);
    expect(await server.as('auditor').items(`audit?objectId=claim-${count}`)).toMatchObject([
      { action: 'APPROVED', user: 'viewer', onBehalfOf: 'checker' },
    ]);
  });

  it('runs from the first moment of its first day to the last of its last, in the configured zone', async () => {
    const path = await claim();
    await lend('checker', 'viewer', { startDate: '2027-03-11', endDate: '2027-03-12' });
    const seen = [];
    for (const time of ['10T14:59', '10T15:00', '12T14:59', '12T15:00']) {
      server.clock.set(`2027-03-${time}:00Z`);
      const [{ status }] = await server.as('viewer').items('delegations');
      seen.push([status, (await buttons('viewer', path)).length]);
    }
    expect(seen).toEqual([
      ['SCHEDULED', 0],
      ['ACTIVE', 2],
      ['ACTIVE', 2],
      ['LAPSED', 0],
    ]);
    server.clock.set(`${TODAY}T04:00:00Z`);
  });

  it('lends only the groups that it names, and only while the giver holds them', async () => {
    const path = await claim();
    await lend('both', 'viewer', { groups: ['USERS'] });
    expect(await approve('viewer', path)).toMatchObject(refusal(/for the group MANAGERS/));
    await lend('checker', 'viewer');
    demoted.add('checker');
    expect(await approve('viewer', path)).toMatchObject(refusal(/for the group MANAGERS/));
    expect(await server.get(ActiveDelegationsService).current()).toMatchObject([
      { from: 'both', groupsInForce: ['USERS'] },
      { from: 'checker', groups: ['MANAGERS'], groupsInForce: [] },
    ]);
  });

  it("gives no permission, none of the makers' buttons, and nothing to the delegate's token", async () => {
    const path = await claim(BOTH);
    await lend('both', 'deputy');
    await lend('both', 'viewer');
    await lend('admin', 'viewer');
    expect((await buttons('deputy', path)).map(({ workflowKey }) => workflowKey)).toEqual(['REJECTED']);
    expect((await server.as('viewer').get(`${path}/status`)).editable).toBe(false);
    expect((await server.as('viewer').send('GET', 'api-tokens')).status).toBe(403);
    const { token } = await server.as('deputy').post('api-tokens', { name: 'script', roles: ['ROLE_USERS'] });
    const script = server.withAuthorization(`API-TOKEN ${token}`);
    expect((await script.get(`${path}/status`)).decisionButtons).toEqual([]);
    expect(await script.items('delegations')).toEqual([]);
    expect(await script.send('POST', 'delegations', terms('viewer'))).toMatchObject(
      refusal(/a token cannot/),
    );
  });

  it('counts only for what both people see, and so does its mail', async () => {
    await lend('checker', 'viewer');
    await mailTo('viewer');
    const [givers, own] = [
      await expenses.submit('hidden-from-checker'),
      await expenses.submit('hidden-from-viewer'),
    ];
    expect([(await approve('viewer', givers)).status, (await approve('viewer', own)).status]).toEqual([
      403, 404,
    ]);
    await claim();
    expect(await mailTo('viewer')).toMatchObject([
      { subject: `The expense claim-${count} is SUBMITTED and waits for you` },
    ]);
  });

  it("is refused whatever the object's owner would refuse the giver", async () => {
    const [subject, path] = [server.get(SubjectTypes).get('expense'), await claim()];
    const barsChecker = async (ids, { name }) =>
      new Map(name === 'checker' ? ids.map((id) => [id, 'Not your desk.']) : []);
    await lend('checker', 'viewer');
    subject.barsFromActing = barsChecker;
    expect(await buttons('viewer', path)).toMatchObject([{ workflowKey: 'APPROVED' }]);
    subject.fourEyes.bars = barsChecker;
    expect(await approve('viewer', path)).toMatchObject(refusal(/checker, who would be told: Not your desk/));
    await lend('second-checker', 'viewer');
    expect((await buttons('viewer', path)).map(({ onBehalfOf }) => onBehalfOf)).toEqual([
      'second-checker',
      'second-checker',
    ]);
    [subject.barsFromActing, subject.fourEyes.bars] = [];
  });

  it('names the right giver for each object of one action', async () => {
    await lend('checker', 'viewer');
    await lend('second-checker', 'viewer');
    const ids = ['hidden-from-checker-too', 'seen-by-all'];
    for (const id of ids) await expenses.submit(id);
    await server.as('viewer').post('expenses/actions', { action: 'APPROVED', ids });
    const histories = await Promise.all(ids.map((id) => server.as('viewer').items(`expenses/${id}/history`)));
    expect(histories.map((steps) => steps[1].onBehalfOf)).toEqual(['second-checker', 'checker']);
  });

  it('cannot be passed on', async () => {
    await lend('checker', 'maker');
    const passed = await server
      .as('maker')
      .send('POST', 'delegations', terms('viewer', { groups: ['MANAGERS'] }));
    expect(passed).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining('in your own right') },
    });
    expect((await lend('maker', 'viewer')).groups).toEqual(['USERS']);
    expect(await buttons('viewer', await claim(BOTH))).toEqual([]);
  });

  it.each([
    [{ to: 'veiwer' }, 'to', /Did you mean "viewer"/],
    [{ to: 'feed' }, 'to', /No person/],
    [{ to: 'CHECKER' }, 'to', /is you/],
    [{ to: 'a.checker' }, 'to', /is you/],
    [{ groups: ['ROLE_MANAGERS'] }, 'groups', /Did you mean "MANAGERS"/],
    [{ groups: [] }, 'groups', /empty/],
    [{ startDate: '2027-03-11' }, 'endDate', /before the first/],
    [{ startDate: '2027-03-01', endDate: '2027-03-09' }, 'endDate', /before today/],
    [{ endDate: '2027-02-30' }, 'endDate', /a date that exists/],
    [{ reason: ' ' }, 'reason', /text of 1 to 1000/],
  ])('is refused with %j', async (more, fieldName, reason) => {
    expect(await server.as('checker').send('POST', 'delegations', terms('viewer', more))).toMatchObject({
      status: 400,
      body: { validationErrors: [{ fieldName, reason: expect.stringMatching(reason) }] },
    });
  });

  it('is listed for its parties and for auditors, newest first', async () => {
    const ids = [(await lend('checker', 'viewer')).id, (await lend('both', 'checker')).id].reverse();
    const listed = async (name) =>
      (await server.as(name).items('delegations?current=true')).map(({ id }) => id);
    expect(await Promise.all(['checker', 'auditor', 'viewer', 'maker'].map(listed))).toEqual([
      ids,
      ids,
      [ids[1]],
      [],
    ]);
    const { next } = await server.as('checker').get('delegations?current=true&pageSize=1');
    expect(await server.as('checker').get(`delegations?current=true&cursor=${next}`)).toMatchObject({
      items: [{ id: ids[1] }],
      next: null,
    });
  });

  it('is audited and mailed when it is given and when it is ended, once', async () => {
    await mailTo('viewer');
    const delegation = await lend('checker', 'viewer');
    expect(await mailTo('viewer')).toMatchObject([
      { subject: `You stand in for checker from ${TODAY} to ${TODAY}` },
    ]);
    expect([(await end('maker', delegation)).status, (await end('auditor', delegation)).status]).toEqual([
      404, 403,
    ]);
    await end('viewer', delegation);
    expect((await end('checker', delegation)).body).toMatchObject({ status: 'ENDED', endedBy: 'viewer' });
    expect(await mailTo('checker')).toMatchObject([{ subject: 'viewer no longer stands in for checker' }]);
    expect(await buttons('viewer', await claim())).toEqual([]);
    const entries = await server.as('auditor').items(`audit?objectType=delegation&objectId=${delegation.id}`);
    expect(entries.map(({ action, user }) => `${action} ${user}`).sort()).toEqual([
      'CREATED checker',
      'ENDED viewer',
    ]);
  });
});

describe('four eyes', () => {
  it('refuses the delegate what either of the two made, and lets the giver approve what the delegate made alone', async () => {
    await lend('checker', 'maker');
    const [own, givers] = [await claim(), await claim(CHECKER)];
    expect(await approve('maker', own)).toMatchObject(refusal(/You made/));
    expect(await approve('maker', givers)).toMatchObject(refusal(/You stand in for checker, who made/));
    expect((await server.as('maker').get(`${givers}/status`)).cannotApprove).toMatch(
      /You stand in for checker/,
    );
    expect((await approve('checker', own)).status).toBe(200);
  });

  it("refuses the giver's work to a delegate who has a second giver, or holds the group, until the delegation ends", async () => {
    const path = await claim(CHECKER);
    await lend('second-checker', 'viewer');
    await lend('checker', 'viewer');
    const delegation = await lend('checker', 'both');
    for (const name of ['viewer', 'both'])
      expect(await approve(name, path)).toMatchObject(refusal(/stand in for checker/));
    await end('both', delegation);
    expect((await approve('both', path)).status).toBe(200);
  });

  it.each([
    ['viewer', 'checker', 'stays'],
    ['checker', 'viewer', 'stays'],
    ['viewer', 'checker', 'ends'],
    ['both', 'checker', 'ends'],
    ['checker', 'both', 'stays'],
    ['viewer', 'both', 'stays'],
  ])('counts %s and then %s as one approver, when the delegation %s', async (first, second, then) => {
    const path = await largeClaim();
    const given = [await lend('checker', 'viewer'), await lend('checker', 'both')];
    expect((await approve(first, path)).body.status).toBe('SECOND_LOOK');
    if (then === 'ends') for (const delegation of given) await end('checker', delegation);
    expect(await approve(second, path)).toMatchObject(refusal(/earlier approv/));
    expect((await approve('second-checker', path)).body.status).toBe('PAID');
  });

  it('gives a delegate of two givers one approval', async () => {
    const path = await largeClaim();
    const first = await lend('checker', 'viewer');
    await approve('viewer', path);
    await end('checker', first);
    await lend('second-checker', 'viewer');
    expect(await approve('viewer', path)).toMatchObject(refusal(/You gave an earlier approval/));
  });
});
