import { parseScope } from 'countersign/cube';
import { LimitJudgeService } from 'countersign/limits';
import { fedDesk, weekdays } from '../../fed-desk.fixture.js';
import { byLocation } from '../../risk-desk.fixture.js';

const desk = fedDesk({ automatic: true, config: [{ limits: { evaluation: { schedule: '0 0 1 1 *' } } }] });
const nextWeekday = weekdays();
const LOANS = { store: 'Trades', feed: 'LOANS', status: 'AWAITED' };

let today;
let id;

/** Starts a day at a time when none of its feeds is late. */
async function nextDay() {
  today = nextWeekday();
  desk.server.clock.set(`${today}T03:00:00Z`);
  await desk.setDate(today);
  return today;
}

async function deliver(feed, trades, date = today) {
  await desk.deliver(feed, date, trades);
  await desk.server.settle();
}

const read = (path) => desk.as('viewer').get(path);
const results = (more = '', structureId = id) =>
  desk.as('viewer').items(`limit-results?structureId=${structureId}${more}`);
const incident = async () => (await desk.incidents(id)).find(({ location }) => location === 'Desk=LENDING');

async function wholeDay(loans) {
  await nextDay();
  await deliver('FRONT', { RATES: 1, LENDING: 10 });
  await deliver('LOANS', { LENDING: loans });
}

beforeAll(async () => {
  await nextDay();
  id = await desk.fedStructure({ 'Desk=*': 100 });
});

it('tells every reader that a place waits for a feed', async () => {
  await deliver('FRONT', { RATES: 95, LENDING: 10 });
  const incomplete = { status: 'INCOMPLETE', provisionalStatus: 'PASS', value: '10', missingFeeds: [LOANS] };
  const counts = { PASS: 0, WARNING: 1, BREACH: 0, NO_DATA: 0, ERROR: 0, INCOMPLETE: 1 };

  expect(await results('&sort=severity')).toMatchObject([incomplete, { status: 'WARNING' }]);
  expect(await results('&status=INCOMPLETE')).toMatchObject([incomplete]);
  expect(await results('&status=PASS')).toEqual([]);
  expect((await read('limit-results/summary')).items[0].counts).toEqual(counts);
  expect(await read('limit-results/overview')).toMatchObject({
    counts,
    warnings: [`Results of ${today} are incomplete, as the feed LOANS of Trades is awaited.`],
  });
  expect((await read(`limit-results/history?structureId=${id}`)).results).toMatchObject([incomplete]);
  expect(await read(`limit-structures/${id}/explain?location=Desk%3DLENDING`)).toMatchObject({
    result: incomplete,
    history: [incomplete],
  });
});

it('judges the place once an empty delivery has arrived', async () => {
  await deliver('LOANS', {});
  expect(byLocation(await results())).toEqual({ 'Desk=LENDING': 'PASS', 'Desk=RATES': 'WARNING' });
  expect((await read('limit-results/overview')).counts.INCOMPLETE).toBe(0);
});

it("keeps a five-day breach through a date with nothing, the morning's first feed and a review", async () => {
  await wholeDay(110);
  const breachedSince = today;
  for (let day = 2; day <= 5; day++) await wholeDay(110);
  const waiting = { isOpen: true, flag: 'INCOMPLETE', breachedSince, daysInBreach: 5, value: '120' };

  await nextDay();
  await desk.evaluate(id);
  expect(byLocation(await results())).toEqual({ 'Desk=*': 'INCOMPLETE', 'Desk=LENDING': 'INCOMPLETE' });
  expect(await incident()).toMatchObject({ ...waiting, status: 'BREACHED' });
  await deliver('FRONT', { RATES: 1, LENDING: 10 });
  await desk.as('maker').act(`incidents/${(await incident()).id}`, 'REVIEW');
  expect(await incident()).toMatchObject({ ...waiting, status: 'REVIEWED' });

  await deliver('LOANS', { LENDING: 110 });
  expect(await incident()).toMatchObject({ flag: null, breachedSince, daysInBreach: 6, runs: 1 });
});

it.each([
  ["before today's", [0, 1]],
  ["after today's", [1, 0]],
])("counts a date whose last feed comes after today's first, and %s last", async (_, order) => {
  const { daysInBreach } = await incident();
  const dates = [];
  while (dates.length < order.length) {
    dates.push(await nextDay());
    await deliver('FRONT', { RATES: 1 });
  }
  for (const at of [...order, ...order]) await deliver('LOANS', { LENDING: 110 }, dates[at]);
  expect(await incident()).toMatchObject({ daysInBreach: daysInBreach + 2, asOfDate: today, runs: 1 });
});

it('shows the places of a wildcard limit that only the missing feed has', async () => {
  const books = await desk.fedStructure({ 'Desk=*|Book=*': 100 }, { 'Polling Frequency': 'EOD' });
  await nextDay();
  await deliver('FRONT', { RATES: 1 });
  expect(byLocation(await results())).toEqual({ 'Desk=RATES': 'PASS', 'Desk=LENDING': 'INCOMPLETE' });
  expect(byLocation(await results('', books))).toEqual({
    'Desk=RATES|Book=FRONT': 'PASS',
    'Desk=*|Book=*': 'INCOMPLETE',
  });

  const within = async (scope) => {
    const request = { server: 'Bank', cube: 'Exposure', asOfDate: today, structureNames: [books] };
    const places = await desk.server.get(LimitJudgeService).judge({ ...request, within: parseScope(scope) });
    return places.map(({ status }) => status);
  };
  expect([await within('Desk=RATES'), await within('Desk=LENDING')]).toEqual([['PASS'], ['INCOMPLETE']]);
});

it('goes on after a waiver, and shows it on the results', async () => {
  await deliver('FRONT', { RATES: 1, LENDING: 10 });
  await desk.waive('LOANS', today);
  await desk.server.settle();
  const [lending, rates] = await results();
  expect(lending).toMatchObject({
    status: 'PASS',
    waivers: [{ feed: 'LOANS', waivedBy: 'checker', reason: 'The system is down' }],
  });
  expect(rates.waivers).toBeUndefined();
  expect(await incident()).toMatchObject({ status: 'RESOLVED' });
});

it('opens an incident for a provisional breach once the feed is late, with no further load', async () => {
  await nextDay();
  await deliver('FRONT', { LENDING: 150 });
  expect(await incident()).toMatchObject({ status: 'RESOLVED' });
  await desk.mail();

  desk.server.clock.set(`${weekdays(today)()}T07:01:00Z`);
  const mails = await desk.mail();
  expect(await results()).toMatchObject([
    { status: 'INCOMPLETE', provisionalStatus: 'BREACH', missingFeeds: [{ status: 'LATE' }] },
  ]);
  expect(await incident()).toMatchObject({ status: 'BREACHED', flag: 'INCOMPLETE', value: '150' });
  expect(JSON.stringify(mails)).toContain('Breach: a feed is still missing');
});

it('counts no INCOMPLETE for a store without feeds', async () => {
  const plain = await desk.structure({ 'Desk=RATES': 100 });
  expect((await desk.evaluate(plain)).counts).toEqual({
    PASS: 0,
    WARNING: 0,
    BREACH: 0,
    NO_DATA: 1,
    ERROR: 0,
  });
});

it('takes up a run again that a waiver has ended, and tells of a waiver that no result names', async () => {
  id = await desk.fedStructure({ 'Desk=*': 100 });
  await wholeDay(1);
  await wholeDay(110);
  const breachedSince = today;
  await nextDay();
  await deliver('FRONT', { RATES: 1, LENDING: 10 });
  await desk.waive('LOANS', today);
  await desk.server.settle();
  expect(await incident()).toMatchObject({ isOpen: false });
  await deliver('LOANS', { LENDING: 110 });
  expect(await incident()).toMatchObject({ isOpen: true, breachedSince, daysInBreach: 2, runs: 1 });
  expect(await desk.as('viewer').items(`incidents/${(await incident()).id}/runs`)).toMatchObject([
    { endedAt: null },
  ]);

  await nextDay();
  await deliver('FRONT', { RATES: 1 });
  await desk.waive('LOANS', today);
  expect((await desk.evaluate(id)).warnings).toEqual([
    expect.stringContaining('is judged without the feed LOANS'),
  ]);
});
