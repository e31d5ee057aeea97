import { UnitOfWork } from 'countersign/platform';
import { csvFile } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';
import { PostingsRepository } from './postings.repository.js';

let bank;
beforeAll(async () => (bank = await startBank()));
afterAll(() => bank.stop());

function load(asOfDate, currency) {
  const trades = [
    ['TradeId', 'BookId', 'Currency', 'Tenor', 'Notional', 'MarketValue'],
    ['T1', 'B1', currency, '1Y', '1', '100'],
  ];
  return bank.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${asOfDate}`, csvFile(trades));
}

async function startTask(date, kpis) {
  const checker = bank.as('checker');
  const { id } = await checker.post('sign-off/definitions', {
    name: date,
    workflowType: '4-eyes-kpi',
    kpis,
    startDate: date,
    endDate: date,
    server: 'Risk',
    cube: 'Exposure',
    scope: 'Book=B1',
  });
  await checker.act(`sign-off/definitions/${id}`, 'PUBLISH');
  const [task] = await checker.items(`sign-off/tasks?asOfDate=${date}`);
  await bank.as('maker').act(`sign-off/tasks/${task.id}`, 'START');
  await bank.settle();
  return checker.get(`sign-off/tasks/${task.id}`);
}

it("approves a task by the bank's KPI, posts it, counts it, and warns of a later load", async () => {
  const asOfDate = '2026-01-05';
  await load(asOfDate, 'EUR');
  const task = await startTask(asOfDate, ['Has currencies']);
  expect(task.approved).toBe(true);
  expect(await bank.as('auditor').get(`/bank/postings?asOfDate=${asOfDate}`)).toEqual([
    { taskId: task.id, asOfDate, change: 'approved' },
  ]);
  expect(await bank.stranger.get('/metrics')).toContain('bank_postings_total 1');
  expect((await load(asOfDate, 'USD')).warnings).toContain(
    `The ledger has postings for ${asOfDate} already.`,
  );
});

it('leaves a task that fails the KPI to people, and other KPIs to the limits', async () => {
  await load('2026-01-06', '');
  const task = await startTask('2026-01-06', ['Has currencies', 'Desk MV']);
  expect(task.kpiVerdicts).toMatchObject([
    { green: false, reason: expect.stringContaining('no currency') },
    { green: false, reason: expect.stringContaining('No limit structure') },
  ]);
  expect(await bank.as('auditor').get('/bank/postings?asOfDate=2026-01-06')).toEqual([]);
});

it("guards and validates the bank's route as it does its own", async () => {
  const status = async (user, date) =>
    (await bank.as(user).send('GET', `/bank/postings?asOfDate=${date}`)).status;
  expect([await status('maker', '2026-01-05'), await status('auditor', 'Monday')]).toEqual([403, 400]);
});

it('reports the ledger among the checks of readiness', async () => {
  expect((await bank.stranger.get('/health/ready')).checks.ledger).toBe('up');
});

it("keeps the bank's entity in the transaction of the command", async () => {
  const postings = bank.get(PostingsRepository);
  const posting = { taskId: 'T', asOfDate: '2026-02-02', change: 'approved' };
  const failing = bank.get(UnitOfWork).run(async () => {
    await postings.add(posting);
    expect(await postings.on(posting.asOfDate)).toEqual([posting]);
    throw new Error('Undone');
  });
  await expect(failing).rejects.toThrow('Undone');
  expect(await postings.on(posting.asOfDate)).toEqual([]);
});
