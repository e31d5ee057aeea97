import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkConfiguration } from 'countersign';
import { DeliveryListeners } from 'countersign/calendar/internal';
import { LiveEvents } from 'countersign/notifications';
import { Clock } from 'countersign/platform';
import { SYSTEM_CALLER } from 'countersign/security';
import { verifyEvidence } from 'countersign/sign-off';
import { TestClock, TestMailbox, TestServer } from 'countersign/testing';
import { BANK, deliver, deliverAll, press, refusal, sign, taskFor, TRADES, waive } from './bank.fixture.js';

let server: TestServer;
let mailbox: TestMailbox;
const clock = new TestClock();
const heard: string[] = [];

const dayOf = (date: string, as = 'viewer') => server.as(as).get(`${TRADES}/deliveries?asOfDate=${date}`);
const statuses = async (date: string) =>
  (await dayOf(date)).items.map(({ feed, status }) => `${feed} ${status}`);

async function lateMailAt(time: string) {
  clock.set(time);
  await server.settle();
  return mailbox.take().filter(({ subject }) => /feeds? .*late/.test(subject));
}

async function evidenceOf(task: string, query = '') {
  await server.settle();
  const path = join(server.dataDir, 'evidence.zip');
  await writeFile(path, (await server.as('viewer').send('GET', `${task}/evidence${query}`)).bytes);
  return verifyEvidence(path);
}

// The tests follow one bank through the days around Easter 2020, in order.
beforeAll(async () => {
  mailbox = await TestMailbox.start();
  const before = structuredClone(BANK);
  for (const store of Object.values(before.servers.Risk.stores)) Reflect.deleteProperty(store, 'feeds');
  clock.set('2020-04-09T20:00:00Z');
  const overrides = [{ provide: Clock, useValue: clock }];
  server = await TestServer.start({ config: [before], overrides });
  await server.feed.post(
    `${TRADES}/loads?asOfDate=2020-04-03`,
    Buffer.from('TradeId,Desk,Currency,MV\nT1,FICC,EUR,1'),
  );
  await server.restart({ config: [BANK, { mail: { url: mailbox.url } }], overrides });
  server.get(DeliveryListeners).register('test', ({ status, feed, date, cubes }) => {
    heard.push(`${feed} ${date} ${status} ${cubes.map(({ name }) => name).join()}`);
  });
});
afterAll(async () => {
  await server?.stop();
  await mailbox.stop();
});

test('dates before the feeds, closed days and stores without feeds are complete', async () => {
  for (const date of ['2020-04-03', '2020-04-01', '2020-04-10', '2020-04-11'])
    expect(await dayOf(date)).toMatchObject({ complete: true, items: [] });
  expect(await server.feed.get('servers/Risk/stores/Desks/deliveries')).toMatchObject({ complete: true });
  // New York is open on Easter Monday.
  expect(await server.feed.get('deliveries?asOfDate=2020-04-13')).toMatchObject({
    complete: false,
    items: [{ store: 'Rates', feed: 'FX', status: 'AWAITED', dueAt: null }],
  });
});

test('a feed is awaited until it arrives, and a restricted reader is not told its rows', async () => {
  expect(await statuses('2020-04-09')).toEqual(['FRONT AWAITED', 'LOANS AWAITED']);
  const told = new Promise((resolve) =>
    server.get(LiveEvents).subscribe(SYSTEM_CALLER, ({ type, data }) => {
      if (type === 'deliveries-changed') resolve(data);
    }),
  );
  await deliverAll(server, '2020-04-09', ['FRONT']);
  expect(await told).toEqual({ server: 'Risk', store: 'Trades' });
  expect(await dayOf('2020-04-09')).toMatchObject({
    complete: false,
    items: [
      { feed: 'FRONT', status: 'ARRIVED', rows: 2, loadedAt: expect.stringMatching(/^2020-04-09T20/) },
      { feed: 'LOANS', status: 'AWAITED', rows: null, loadedAt: null, dueAt: '2020-04-14T09:00:00.000Z' },
    ],
  });
  expect((await dayOf('2020-04-09', 'lending')).items[0]).toMatchObject({ status: 'ARRIVED', rows: null });
});

let lending: string;

test('a task starts only when the feeds that bear on it have come, those of its rates too', async () => {
  const ficc = await taskFor(server, 'FICC', '2020-04-09');
  lending = await taskFor(server, 'LENDING', '2020-04-09');
  expect(await press(server, 'maker', ficc, 'START')).toMatchObject(
    refusal(409, 'the feed FX of Rates is awaited.'),
  );
  await deliverAll(server, '2020-04-09', ['FX']);
  expect((await server.feed.get(ficc)).cannotStart).toBeNull();
  expect((await press(server, 'maker', ficc, 'START')).body).toMatchObject({
    status: 'INITIATED',
    waivers: [],
  });

  const { cannotStart } = await server.feed.get(lending);
  expect(cannotStart).toContain('cannot start, because the feed LOANS of Trades is awaited');
  expect(await press(server, 'maker', lending, 'START')).toMatchObject(refusal(409, cannotStart));
});

test('a late feed is mailed once, to those whom it concerns', async () => {
  expect(await lateMailAt('2020-04-14T08:55:00Z')).toEqual([]);
  const mails = await lateMailAt('2020-04-14T09:02:00Z');
  expect(mails.flatMap(({ to }) => to).sort()).toEqual(
    ['admin', 'both', 'checker', 'lending', 'second-checker'].map((name) => `${name}@example.com`),
  );
  expect(mails[0].subject).toContain('The feed LOANS of Trades is late for 2020-04-09');
  expect(await statuses('2020-04-09')).toEqual(['FRONT ARRIVED', 'LOANS LATE']);
  expect(await lateMailAt('2020-04-14T09:10:00Z')).toEqual([]);
  expect(heard.splice(0)).toEqual(['LOANS 2020-04-09 LATE Exposure']);
});

test('a waiver takes a manager in person, who sees all that the feed bears on', async () => {
  const date = '2020-04-09';
  const body = { asOfDate: date, reason: 'Down' };
  expect(await server.feed.send('POST', `${TRADES}/deliveries/LOANS/waive`, body)).toMatchObject(
    refusal(403, 'in person'),
  );
  expect((await waive(server, 'maker', 'LOANS', date)).status).toBe(403);
  expect(await waive(server, 'ficc', 'LOANS', date)).toMatchObject(refusal(403, 'more than you may see'));
  expect((await waive(server, 'lending', 'FRONT', '2020-04-14')).status).toBe(403);
  expect(await waive(server, 'checker', 'LOAN', date)).toMatchObject(refusal(404, 'Did you mean "LOANS"?'));
  expect(await waive(server, 'checker', 'FRONT', date)).toMatchObject(refusal(409, 'it has arrived'));
  expect(await waive(server, 'checker', 'LOANS', '2020-04-10')).toMatchObject(refusal(409, 'not expected'));
  expect((await waive(server, 'checker', 'LOANS', '2021-04-09')).status).toBe(400);
  expect((await waive(server, 'checker', 'LOANS', date, ' ')).status).toBe(400);
  const waivable = async (as) => (await dayOf(date, as)).items.map((item) => item.waivable);
  expect([await waivable('lending'), await waivable('ficc')]).toEqual([
    [false, true],
    [false, false],
  ]);
  expect(heard).toEqual([]);

  const replies = await Promise.all([1, 2].map(() => waive(server, 'lending', 'LOANS', date)));
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(heard.splice(0)).toEqual(['LOANS 2020-04-09 WAIVED Exposure']);
  expect(await dayOf(date)).toMatchObject({
    complete: true,
    items: [{}, { status: 'WAIVED', waiver: { waivedBy: 'lending', reason: 'It is down' } }],
  });
  expect((await dayOf(date, 'ficc')).items[1]).toMatchObject({ status: 'WAIVED', waiver: null });
  expect(await server.as('auditor').items('audit?objectType=delivery')).toContainEqual(
    expect.objectContaining({ action: 'WAIVED', user: 'lending', comment: 'It is down' }),
  );
});

test('a waiver shows on the task, in its review and in its evidence, until a restart takes the feed in', async () => {
  const waivers = [{ store: 'Trades', feed: 'LOANS', waivedBy: 'lending', reason: 'It is down' }];
  expect(await server.as('maker').act(lending, 'START')).toMatchObject({ waivers });
  const { task } = await server.as('checker').get(`${lending}/review`);
  expect(task.warnings).toContain(
    'It was frozen without the feed LOANS of Trades, which lending waived: It is down',
  );
  await sign(server, lending);

  await deliverAll(server, '2020-04-09', ['LOANS']);
  expect((await dayOf('2020-04-09')).items[1]).toMatchObject({ status: 'ARRIVED', waiver: waivers[0] });
  expect(await server.feed.get(lending)).toMatchObject({ waivers, drifted: true });
  await press(server, 'checker', lending, 'REOPEN');
  expect(await server.as('maker').act(lending, 'RESTART')).toMatchObject({ waivers: [] });
  await sign(server, lending);
  expect(await evidenceOf(lending, '?approval=1')).toMatchObject({ task: { waivers } });
  expect((await evidenceOf(lending)).task).not.toHaveProperty('waivers');
});

test('a business day on which nothing arrives is mailed, also after an outage, and then not again', async () => {
  await server.restart(undefined, () => clock.set('2020-04-15T10:00:00Z'));
  const mails = await lateMailAt('2020-04-15T10:02:00Z');
  const to = (name) =>
    mails.filter((mail) => mail.to[0] === `${name}@example.com`).map(({ subject }) => subject);
  expect(to('checker')).toEqual([expect.stringContaining('2 deliveries of feeds are late')]);
  expect(to('ficc')).toEqual([expect.stringContaining('The feed FRONT of Trades is late for 2020-04-14')]);
  expect(await lateMailAt('2020-04-15T10:10:00Z')).toEqual([]);
});

test('loading history mails nobody', async () => {
  for (const date of ['2020-03-02', '2020-03-03']) await deliverAll(server, date, ['FRONT']);
  expect(await statuses('2020-03-02')).toEqual(['FRONT ARRIVED', 'LOANS LATE']);
  expect(await lateMailAt('2020-04-15T10:20:00Z')).toEqual([]);
});

test('a day whose feeds came empty or were waived can be signed', async () => {
  const date = '2020-04-14';
  await server.feed.ok('PUT', 'as-of-date', { asOfDate: date });
  const task = await taskFor(server, 'LENDING', date);
  await deliverAll(server, date, ['FX']);
  expect(await press(server, 'maker', task, 'START')).toMatchObject(
    refusal(409, 'the feed FRONT of Trades is late and the feed LOANS of Trades is late.'),
  );
  await deliver(server, 'FRONT', date, []);
  await waive(server, 'checker', 'LOANS', date);
  expect(await server.as('maker').act(task, 'START')).toMatchObject({ freeze: { facts: 0 } });
  expect((await sign(server, task)).status).toBe('APPROVED');
  expect(await evidenceOf(task)).toMatchObject({ task: { waivers: [{ feed: 'LOANS' }] } });
});

test("check names a feed's unknown calendar", async () => {
  const mistyped = { 'servers.Risk.stores.Rates.feeds.FX.calendar': 'Londn' };
  await expect(checkConfiguration({ config: [BANK, mistyped] })).rejects.toThrow(
    'servers.Risk.stores.Rates.feeds.FX.calendar: There is no calendar "Londn". Did you mean "London"?',
  );
});

test('a closed day that one feed delivers is not whole without the others', async () => {
  const holiday = '2020-05-08';
  clock.set(`${holiday}T20:00:00Z`);
  expect(await dayOf(holiday)).toMatchObject({ complete: true, items: [] });
  await deliverAll(server, holiday, ['FRONT']);
  expect(await statuses(holiday)).toEqual(['FRONT ARRIVED', 'LOANS AWAITED']);
  const row = Buffer.from('TradeId,Desk,Currency,MV\nT1,FICC,EUR,1');
  await server.feed.post(`${TRADES}/loads?feed=FRONT&asOfDate=2020-05-09&mode=upsert`, row);
  expect(await statuses('2020-05-09')).toEqual(['FRONT AWAITED', 'LOANS AWAITED']);
});

test('a delivery with rows outside the scope of its feed is warned of', async () => {
  const warningsOf = async (row) =>
    (await deliver(server, 'LOANS', '2020-05-11', [row])).body.warnings.join();
  expect(await warningsOf('L1,Lending,EUR,7')).toMatch(
    /rows at Desk=Lending, outside its scope Desk=LENDING/,
  );
  expect(await warningsOf('L1,LENDING,EUR,7')).not.toContain('outside its scope');
});
