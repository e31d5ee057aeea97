import { text } from 'node:stream/consumers';
import { TEST_PASSWORD, TestMailbox } from 'countersign/testing';
import yauzl from 'yauzl';
import { Day, startBank } from '../bank.fixture.js';

let server, mailbox;

beforeAll(async () => {
  mailbox = await TestMailbox.start();
  const user = (name, ...roles) => ({
    [name]: { password: TEST_PASSWORD, roles, email: `${name}@example.com` },
  });
  const users = {
    ...user('controller', 'ROLE_CONTROL', 'ROLE_USERS'),
    ...user('head', 'ROLE_CONTROL'),
    ...user('clerk', 'ROLE_CLERKS'),
  };
  server = await startBank({
    config: [
      { mail: { url: mailbox.url }, security: { users, roles: { ROLE_CLERKS: { permissions: ['work'] } } } },
    ],
  });
});
afterEach(async () => {
  for (const { id } of await server.feed.items('delegations?current=true'))
    await server.feed.ok('DELETE', `delegations/${id}`);
});
afterAll(async () => {
  await server?.stop();
  await mailbox?.stop();
});

const lend = (from, to) =>
  server
    .as(from)
    .post('delegations', { to, startDate: '2020-01-01', endDate: '2099-01-01', reason: 'On leave' });

async function fileIn(bytes: Buffer, name: string) {
  const zip = await yauzl.fromBufferPromise(bytes);
  for await (const entry of zip.eachEntry())
    if (entry.fileName === name) return text(await zip.openReadStreamPromise(entry));
  throw new Error(`The zip has no ${name}.`);
}

it('puts a task in the queue of the delegate, and names the giver in its evidence', async () => {
  const day = await Day.loaded(server);
  const task = await day.started('Desk=FICC');
  await task.act('maker', 'REQUEST_APPROVAL');
  expect(await day.tasks('&waitingForMe=true', 'finance')).toEqual([]);
  await lend('checker', 'finance');
  expect(await day.tasks('&waitingForMe=true', 'finance')).toMatchObject([{ id: task.id }]);
  await task.act('finance', 'APPROVED');
  await server.settle();
  const { bytes } = await task.verified();
  expect(JSON.parse(await fileIn(bytes, 'manifest.json')).task).toMatchObject({
    approvedBy: 'finance',
    onBehalfOf: 'checker',
  });
  const history = JSON.parse(await fileIn(bytes, 'history.json'));
  expect(history.at(-1)).toMatchObject({ action: 'APPROVED', user: 'finance', onBehalfOf: 'checker' });
});

it("neither widens the delegate's sight nor reaches beyond the giver's", async () => {
  const task = await (await Day.loaded(server)).started('Desk=FICC');
  await task.act('maker', 'REQUEST_APPROVAL');
  await lend('checker', 'rates');
  await lend('rates', 'finance');
  expect([await task.attempt('rates', 'APPROVED'), await task.attempt('finance', 'APPROVED')]).toEqual([
    404, 403,
  ]);
});

it('bars the giver from what the delegate submitted for them', async () => {
  const task = await (await Day.loaded(server)).started('Desk=FICC');
  const { id } = await lend('both', 'finance');
  await task.act('finance', 'REQUEST_APPROVAL');
  await server.as('both').ok('DELETE', `delegations/${id}`);
  expect([await task.attempt('both', 'APPROVED'), await task.attempt('checker', 'APPROVED')]).toEqual([
    403, 200,
  ]);
});

it('bars the giver from what the delegate adjusted for them, and records both names', async () => {
  const task = await (await Day.loaded(server)).started('Desk=FICC');
  expect((await task.add('5', {}, 'clerk')).status).toBe(403);
  const { id } = await lend('both', 'clerk');
  expect((await task.add('5', {}, 'clerk')).status).toBe(201);
  await server.as('both').ok('DELETE', `delegations/${id}`);
  const names = { user: 'clerk', onBehalfOf: 'both' };
  expect((await task.get('/history')).items.at(-1)).toMatchObject({ action: 'ADJUSTED', ...names });
  expect(await server.as('auditor').items('audit?objectType=adjustment&user=clerk')).toMatchObject([names]);
  await task.act('maker', 'REQUEST_APPROVAL');
  expect([await task.attempt('both', 'APPROVED'), await task.attempt('checker', 'APPROVED')]).toEqual([
    403, 200,
  ]);
});

it('bars the delegate from what the giver adjusted, and says so when that leaves nobody', async () => {
  const task = await (
    await Day.loaded(server)
  ).started('Desk=FICC', { workflowVariables: { approvers: 'CONTROL' } });
  await task.add('5', {}, 'controller');
  await task.act('maker', 'REQUEST_APPROVAL');
  expect((await task.get()).warnings).toEqual([]);
  await lend('controller', 'head');
  expect(await task.attempt('head', 'APPROVED')).toBe(403);
  expect((await task.get()).warnings).toEqual([expect.stringContaining('stands in for somebody who has')]);
});

it('lets a delegate make and change definitions, within what the giver sees', async () => {
  const day = new Day(server);
  const create = (scope) => server.as('maker').send('POST', 'sign-off/definitions', day.definition(scope));
  expect((await create('Desk=RATES')).status).toBe(403);
  await lend('rates', 'maker');
  expect((await server.as('maker').get('sign-off/definitions/options')).mayCreate).toBe(true);
  expect((await create('Desk=FICC')).status).toBe(403);
  const path = `sign-off/definitions/${(await create('Desk=RATES')).body.id}`;
  expect((await server.as('maker').send('PATCH', path, { scope: 'Desk=FICC' })).status).toBe(403);
  await server.as('maker').ok('PATCH', path, { category: 'Rates' });
  await server.as('maker').act(path, 'PUBLISH');
  expect((await server.as('maker').items(`${path}/history`)).map(({ onBehalfOf }) => onBehalfOf)).toEqual([
    'rates',
    'rates',
    'rates',
  ]);
});

it('tells the delegate of the late tasks that the giver sees', async () => {
  await lend('rates', 'finance');
  const day = await Day.loaded(server);
  for (const scope of ['Desk=RATES', 'Desk=FICC'])
    await day.task(scope, { deadline: { time: '10:00', timeZone: 'UTC', daysAfter: 0 } });
  server.clock.advance(120_000);
  await server.settle();
  const late = mailbox
    .take()
    .filter(({ to, subject }) => to.includes('finance@example.com') && subject.includes('late'));
  expect(late).toMatchObject([{ subject: expect.stringContaining('Desk=RATES') }]);
});
