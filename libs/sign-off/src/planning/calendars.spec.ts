import type { TestServer } from 'countersign/testing';
import { BANK, EXPOSURE, startBank, Task, TRADES } from '../bank.fixture.js';

const DEFINITIONS = 'sign-off/definitions';
const DEADLINE = { time: '10:00', timeZone: 'Europe/London', daysAfter: 1 };

let server: TestServer;

function load(date: string, on = 'Risk', trades = TRADES) {
  const file = Buffer.from(['TradeId,BookId,Currency,MV', ...trades].join('\n'));
  return server.feed.post(`servers/${on}/stores/Trades/loads?asOfDate=${date}&mode=replace`, file);
}

const terms = (name: string, more: object) => ({
  ...EXPOSURE,
  name,
  workflowType: '4-eyes',
  scope: `Desk=${name}`,
  startDate: '2020-04-08',
  deadline: DEADLINE,
  ...more,
});

async function publish(name: string, more: object = {}) {
  const { id } = await server.as('checker').post(DEFINITIONS, terms(name, more));
  return server.as('checker').act(`${DEFINITIONS}/${id}`, 'PUBLISH');
}

const tasksOf = async ({ id }) => (await server.feed.items(`sign-off/tasks?definitionId=${id}`)).reverse();
const daysOf = async (definition) =>
  (await tasksOf(definition)).map(({ asOfDate }) => asOfDate.slice(5)).join(' ');
const taskOn = async (definition, date) =>
  (await tasksOf(definition)).find(({ asOfDate }) => asOfDate === date);
const setAsOfDate = (asOfDate) => server.feed.ok('PUT', 'as-of-date', { asOfDate });

async function restart(config: object, more: object = {}) {
  await server.restart({ config: [BANK, config], ...more });
  await server.settle();
}

// The tests follow one bank through the days around Easter 2020, in order.
let london, plain;
beforeAll(async () => {
  server = await startBank();
  server.clock.set('2020-04-09T20:00:00Z');
  await load('2020-04-09');
  london = await publish('FICC', { calendar: 'London' });
  plain = await publish('RATES');
});
afterAll(() => server.stop());

test('a deadline counts business days, and weekdays where there is no calendar', async () => {
  expect((await taskOn(london, '2020-04-09')).dueAt).toBe('2020-04-14T09:00:00.000Z');
  expect((await taskOn(plain, '2020-04-09')).dueAt).toBe('2020-04-10T09:00:00.000Z');
  expect([await daysOf(london), await daysOf(plain)]).toEqual(['04-08 04-09', '04-09']);
});

test('a missing day is late, and starts only when its facts have come', async () => {
  const missing = await taskOn(london, '2020-04-08');
  expect(missing).toMatchObject({ late: true, status: 'NOT_STARTED' });
  const task = new Task(server, missing.id);
  const refusal = await task.send('maker', 'actions', { action: 'START' });
  expect([refusal.status, refusal.body.detail]).toEqual([
    409,
    expect.stringContaining('Trades has no facts'),
  ]);
  await load('2020-04-08');
  expect(await task.act('maker', 'START')).toBe('INITIATED');
});

test('tasks follow the as-of date, whichever store or person moves it', async () => {
  await Promise.all([load('2020-04-14', 'Treasury'), load('2020-04-15', 'Treasury'), load('2020-04-09')]);
  expect(await daysOf(london)).toBe('04-08 04-09 04-14 04-15');
  await setAsOfDate('2020-04-20');
  expect(await daysOf(london)).toBe('04-08 04-09 04-14 04-15 04-16 04-17 04-20');
  await setAsOfDate(null);
  expect([await daysOf(london), await daysOf(plain)]).toEqual(['04-08 04-09 04-14 04-15', '04-08 04-09']);
});

test('facts on a holiday have a task while they are there, and an emptied business day keeps its own', async () => {
  await load('2020-04-10');
  await load('2020-04-14');
  expect(await daysOf(london)).toBe('04-08 04-09 04-10 04-14 04-15');
  await load('2020-04-10', 'Risk', []);
  await load('2020-04-14', 'Risk', []);
  expect(await daysOf(london)).toBe('04-08 04-09 04-14 04-15');
});

test('a calendar is checked, changed, audited, exported and imported', async () => {
  const checker = server.as('checker');
  const path = `${DEFINITIONS}/${london.id}`;
  const { status, body } = await checker.send('PATCH', path, { calendar: 'Londn' });
  expect([status, body.validationErrors]).toMatchObject([
    400,
    [{ fieldName: 'calendar', reason: expect.stringContaining('Did you mean "London"?') }],
  ]);
  const file = await checker.get(`${DEFINITIONS}/export`);
  expect(file).toMatch(/,calendar\r?\n.*,London\r?\n/);
  await checker.ok('PATCH', path, { calendar: 'FederalReserve' });
  expect(await daysOf(london)).toBe('04-08 04-09 04-10 04-13 04-14 04-15');
  expect(JSON.stringify(await server.as('auditor').items(`audit?objectId=${london.id}`))).toContain(
    'FederalReserve',
  );
  expect(await checker.post(`${DEFINITIONS}/import`, Buffer.from(file))).toMatchObject({ updated: 1 });
  expect(await daysOf(london)).toBe('04-08 04-09 04-14 04-15');
});

test('a calendar that is configured later moves the tasks that are not started, and no others', async () => {
  await new Task(server, (await taskOn(plain, '2020-04-08')).id).act('maker', 'START');
  await restart({
    calendars: {
      default: 'Ours',
      custom: { Ours: { base: 'London', holidays: ['2020-04-09', '2020-04-14'] } },
    },
  });
  expect((await tasksOf(plain)).map(({ asOfDate, dueAt }) => [asOfDate, dueAt.slice(0, 10)])).toEqual([
    ['2020-04-08', '2020-04-09'],
    ['2020-04-09', '2020-04-15'],
    ['2020-04-15', '2020-04-16'],
  ]);
  await server.as('checker').ok('PATCH', `${DEFINITIONS}/${london.id}`, { calendar: 'Ours' });
});

describe('without limits, and with the calendar taken out again', () => {
  beforeAll(() => restart({ 'sign-off': { 'missing-days-back': 3 } }, { without: ['limits'] }));

  test('a definition with no calendar has tasks for its facts alone', async () => {
    expect(await daysOf(plain)).toBe('04-08 04-09');
    expect((await taskOn(plain, '2020-04-09')).dueAt).toBe('2020-04-10T09:00:00.000Z');
  });

  test('a lost calendar stops no load, and hides no missing day', async () => {
    const { warnings } = await load('2020-04-17', 'Treasury');
    expect(warnings).toContainEqual(expect.stringContaining('The calendar Ours is not configured'));
    expect(await daysOf(london)).toBe('04-08 04-09 04-15 04-16 04-17');
    await server.as('checker').ok('PATCH', `${DEFINITIONS}/${london.id}`, { calendar: 'London' });
  });

  test('a mistyped year makes a bounded number of tasks, says so, and is undone by emptying it', async () => {
    const before = await daysOf(london);
    const { warnings } = await load('2202-04-20', 'Treasury');
    expect(warnings.join()).toMatch(/missing-days-back.*does not know the holidays of 2202/);
    expect(await daysOf(london)).toBe(`${before} 04-19 04-20`);
    await load('2202-04-20', 'Treasury', []);
    expect(await daysOf(london)).toBe(before);
  });

  test('publishing says which days lie too far back', async () => {
    const definition = await publish('FX', { calendar: 'London', startDate: '2020-01-01' });
    expect(definition.warnings).toContainEqual(expect.stringContaining('without facts up to 2020-04-07'));
    expect(await daysOf(definition)).toBe('04-08 04-09 04-14 04-15 04-16 04-17');
  });
});
