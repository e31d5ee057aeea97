import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { LoadListeners } from 'countersign/cube';
import { UnitOfWork } from 'countersign/platform';
import { TestMailbox, TestServer } from 'countersign/testing';
import {
  BANK,
  deliver,
  deliverAll,
  EXPOSURE,
  press,
  refusal,
  sign,
  taskFor,
  TRADES,
  waive,
} from './bank.fixture.js';

const CLOSES = 'period-closes';
const [FIRST, SECOND, THIRD] = ['2020-04-06', '2020-04-07', '2020-04-08'];

let server: TestServer;
let mailbox: TestMailbox;
let signed: string, unsigned: string, close: string, id: string;

const propose = (as: string, through: string) => server.as(as).send('POST', CLOSES, { through });
const closed = (what: string) =>
  refusal(409, `${what}, because the period through ${SECOND} is closed (period close ${id}).`);

const limitOf = (id: string) => ({
  id,
  structureId: 'MV',
  scope: `Desk=${id}`,
  limitValue: '100',
  startDate: FIRST,
});

async function until(isDone: () => Promise<boolean>) {
  for (let tries = 0; !(await isDone()); tries++) {
    if (tries === 1000) throw new Error('What the test waits for has not happened.');
    await pause(20);
  }
}

// The tests follow one close, in order.
beforeAll(async () => {
  mailbox = await TestMailbox.start();
  server = await TestServer.start({ config: [BANK, { mail: { url: mailbox.url } }] });
  server.clock.set('2020-04-08T20:00:00Z');
  for (const date of [FIRST, THIRD]) await deliverAll(server, date);
  await deliverAll(server, SECOND, ['FRONT', 'FX']);
  signed = await taskFor(server, 'FICC', FIRST);
  unsigned = await taskFor(server, 'LENDING', FIRST);
  await taskFor(server, 'FICC', THIRD);
  await server.as('maker').act(signed, 'START');
  await sign(server, signed);
  const structure = {
    ...EXPOSURE,
    id: 'MV',
    name: 'MV',
    measure: 'MV',
    scopeKeys: ['Desk'],
    pollingFrequency: 'INTRADAY',
    kpiType: 'GREATER_THAN',
  };
  await server.as('checker').post('limit-structures', {
    ...structure,
    workflowType: 'FourEyes',
    workflowParameters: { Approvers: 'MANAGERS' },
  });
  await server.as('maker').post('limits', limitOf('FICC'));
  await server.as('checker').act('limits/FICC', 'APPROVED');
  await server.as('maker').ok('PATCH', 'limits/FICC', { limitValue: '200', effectiveDate: SECOND });
});
afterAll(async () => {
  await server?.stop();
  await mailbox.stop();
});

test('a proposal takes a person with no restrictions, and a date that has begun', async () => {
  expect((await propose('viewer', SECOND)).status).toBe(403);
  expect(await propose('ficc', SECOND)).toMatchObject(refusal(403, 'the whole bank'));
  expect(await server.feed.send('POST', CLOSES, { through: SECOND })).toMatchObject(
    refusal(403, 'two people'),
  );
  for (const through of ['2020-04-09', '2020-02-30'])
    expect((await propose('both', through)).status).toBe(400);
  expect(await server.feed.items(CLOSES)).toEqual([]);
});

test('it lists the unsigned tasks that the caller sees, is mailed to approvers, and closes nothing yet', async () => {
  const { status, body } = await propose('both', SECOND);
  ({ id } = body);
  close = `${CLOSES}/${id}`;
  expect([status, body.status, body.closed, body.unsignedTaskCount]).toEqual([201, 'PENDING', false, 1]);
  expect(body.unsignedTasks).toMatchObject([{ name: `LENDING ${FIRST}`, status: 'NOT_STARTED' }]);
  expect(await server.as('ficc').get(close)).toMatchObject({
    unsignedTasks: [],
    unsignedTaskCount: 0,
    decisionButtons: [],
  });
  expect(await propose('maker', SECOND)).toMatchObject(refusal(409, 'waits already'));
  expect((await server.feed.send('GET', `${CLOSES}/nothing`)).status).toBe(404);
  await server.settle();
  const told = mailbox.take().filter(({ subject }) => subject.includes(`period close through ${SECOND}`));
  expect(told.flatMap(({ to }) => to).sort()).toEqual(['checker@example.com', 'second-checker@example.com']);
  await deliverAll(server, SECOND, ['FRONT']);
});

test('only a second person approves it', async () => {
  for (const as of ['both', 'maker', 'ficc'])
    expect((await press(server, as, close, 'APPROVED')).status).toBe(403);
  expect((await server.feed.send('POST', `${close}/actions`, { action: 'APPROVED' })).status).toBe(403);
});

test('the approval waits for a load that is under way, and none commits after it', async () => {
  let finish: () => void;
  let isHeld = true;
  const held = new Promise<void>((entered) =>
    server.get(LoadListeners).register('slow', async () => {
      if (!isHeld) return;
      entered();
      await new Promise<void>((resolve) => (finish = resolve));
    }),
  );
  const load = deliver(server, 'FRONT', SECOND);
  await held;
  isHeld = false;
  const approval = press(server, 'checker', close, 'APPROVED');
  const waiting = (count: number) =>
    until(async () => {
      const sql = `SELECT FROM pg_locks JOIN pg_database own ON own.oid = database
                   WHERE locktype = 'advisory' AND NOT granted AND datname = current_database()`;
      return (await server.get(UnitOfWork).query(sql)).length >= count;
    });
  await waiting(1);
  const later = deliver(server, 'FX', SECOND);
  await waiting(2);
  finish();
  expect((await load).status).toBe(201);
  expect((await approval).body).toMatchObject({ status: 'APPROVED', closed: true, approvedBy: 'checker' });
  expect(await later).toMatchObject(closed(`Rates cannot be loaded for ${SECOND}`));
});

test('loads, waivers and reopenings on its dates get 409', async () => {
  const dated = Buffer.from(
    `AsOfDate,TradeId,Desk,Currency,MV\n${THIRD},T1,FICC,EUR,1\n${FIRST},T1,FICC,EUR,1`,
  );
  for (const mode of ['replace', 'upsert', 'delete']) {
    expect(await server.feed.send('POST', `${TRADES}/loads?feed=FRONT&mode=${mode}`, dated)).toMatchObject(
      closed(`Trades cannot be loaded for ${FIRST}`),
    );
  }
  expect(await deliver(server, 'LOANS', SECOND, [])).toMatchObject(closed(`loaded for ${SECOND}`));
  expect(await waive(server, 'checker', 'LOANS', SECOND)).toMatchObject(closed(`waived for ${SECOND}`));
  expect(await press(server, 'checker', signed, 'REOPEN')).toMatchObject(closed('cannot be reopened'));
  expect(await server.feed.get(signed)).toMatchObject({
    status: 'APPROVED',
    approved: true,
    periodClosed: true,
  });
  expect(await propose('maker', FIRST)).toMatchObject(refusal(409, 'closed already'));
});

test('later dates, undated stores, evaluations and unsigned tasks go on', async () => {
  await deliverAll(server, THIRD, ['FRONT']);
  await server.feed.post('servers/Risk/stores/Desks/loads', Buffer.from('Desk\nFICC'));
  await server.as('maker').post('evaluations', { asOfDate: FIRST });
  await server.as('maker').act(unsigned, 'START');
  await sign(server, unsigned);
  expect((await server.feed.get(close)).unsignedTasks).toEqual([]);
});

test('no limit changes on its dates, even if that was proposed before the close', async () => {
  const [maker, path] = [server.as('maker'), 'limits/FICC'];
  const { version } = await maker.get(path);
  expect(await press(server, 'checker', path, 'APPROVED', { version })).toMatchObject(
    closed(`change on ${SECOND}`),
  );
  await maker.act(path, 'WITHDRAW');
  expect(await maker.send('PATCH', path, { limitValue: '300', effectiveDate: FIRST })).toMatchObject(
    closed(`The limit FICC cannot take effect or change on ${FIRST}`),
  );
  expect((await maker.send('POST', 'limits', { ...limitOf('LENDING'), effectiveDate: FIRST })).status).toBe(
    409,
  );
  await maker.post('limits', { ...limitOf('LENDING'), effectiveDate: THIRD });
  const raised = await maker.ok('PATCH', path, { limitValue: '300' });
  await server.as('checker').act(path, 'APPROVED', { version: raised.version });
  expect(await maker.items(`limits?inForceOn=${SECOND}`)).toMatchObject([{ limitValue: '100' }]);
});

test('a later close is opened first, and a rejected or withdrawn one closes nothing', async () => {
  const next = async () => `${CLOSES}/${(await propose('maker', THIRD)).body.id}`;
  expect((await press(server, 'checker', await next(), 'REJECTED')).body.status).toBe('REJECTED');
  expect((await press(server, 'maker', await next(), 'WITHDRAW')).body.status).toBe('WITHDRAWN');
  await deliverAll(server, THIRD, ['FRONT']);

  const later = await next();
  await server.as('checker').act(later, 'APPROVED');
  expect(await press(server, 'maker', close, 'REOPEN')).toMatchObject(refusal(409, 'Open that one first'));
  await press(server, 'maker', later, 'REOPEN');
  await server.as('checker').act(later, 'APPROVED');
  await deliverAll(server, THIRD, ['FRONT']);
  const { items, next: cursor } = await server.feed.get(`${CLOSES}?pageSize=3`);
  expect(items.map(({ status }) => status)).toEqual(['REOPENED', 'WITHDRAWN', 'REJECTED']);
  expect((await server.feed.get(`${CLOSES}?cursor=${cursor}`)).items).toMatchObject([{ id, closed: true }]);
});

test('it holds without limits and sign-off, and for the inbox', async () => {
  const inbox = join(server.dataDir, 'incoming');
  await mkdir(inbox);
  await writeFile(join(inbox, `fx_${FIRST}.csv`), 'Currency,Rate\nEUR,2');
  const { 'sign-off': _unused, ...bank } = BANK;
  const config = {
    cube: { inbox, 'inbox-interval': '50ms', 'inbox-quiet-time': '10ms' },
    'servers.Risk.stores.Rates.feeds.FX.inbox': 'fx_{date}.csv',
  };
  await server.restart({ config: [bank, config], without: ['limits', 'sign-off'] });
  const reports = async () =>
    (await readdir(join(inbox, 'failed')).catch(() => [])).filter((name) => name.endsWith('.report.json'));
  await until(async () => (await reports()).length > 0);
  expect(await readFile(join(inbox, 'failed', (await reports())[0]), 'utf8')).toContain(`period close ${id}`);
  expect(await server.feed.get(close)).toMatchObject({ closed: true, unsignedTasks: [] });
});

test('opening it again takes two people', async () => {
  expect(
    (await server.feed.send('POST', `${close}/actions`, { action: 'REOPEN', comment: 'Why' })).status,
  ).toBe(403);
  await server.as('checker').act(close, 'REOPEN', { comment: 'A late loan' });
  expect(await server.as('second-checker').act(close, 'REJECTED', { comment: 'No' })).toMatchObject({
    status: 'APPROVED',
    closed: true,
  });
  expect((await press(server, 'both', close, 'REOPEN')).body).toMatchObject({
    status: 'PENDING_REOPENING',
    closed: true,
  });
  expect((await press(server, 'both', close, 'APPROVED')).status).toBe(403);
  expect((await deliver(server, 'LOANS', SECOND)).status).toBe(409);
  expect((await press(server, 'checker', close, 'APPROVED')).body).toMatchObject({
    status: 'REOPENED',
    closed: false,
  });
  await deliverAll(server, SECOND, ['LOANS']);
  const entries = await server.as('auditor').items(`audit?objectType=period-close&objectId=${id}`);
  expect(entries.map(({ action, user }) => `${action} ${user}`)).toEqual(
    expect.arrayContaining(['CREATED both', 'APPROVAL_REFUSED both', 'CLOSED checker', 'OPENED checker']),
  );
});
