import { ServerPolling } from 'countersign/sign-off';
import { BANK, Day, loadBooks, startBank, TRADES } from '../../libs/sign-off/src/bank.fixture.js';
import { ClickHouse } from './clickhouse.fixture.js';

const clickHouse = new ClickHouse();
const onClickHouse = (database) => ({
  'servers.Risk': { engine: 'clickhouse', url: `${clickHouse.url}/${database}` },
});
let server;

beforeAll(async () => {
  await clickHouse.start();
  server = await startBank({ config: [onClickHouse('Risk')] });
});
afterAll(async () => {
  await server?.stop();
  await clickHouse.remove();
});

async function poll(times = 1) {
  for (let turn = 0; turn < times; turn++) await server.get(ServerPolling).poll();
}

test('ClickHouse is killed in the middle of a task, and comes back: first whole, then empty', async () => {
  const day = await Day.loaded(server);
  const task = await day.started('Desk=RATES');
  await task.add('10');
  await task.add('2', { type: 'SCALE' });
  await server.settle();

  await clickHouse.kill();
  await expect(day.total('live')).rejects.toThrow('503');
  await expect(day.load(['T9,B1,EUR,1'])).rejects.toThrow('503');
  await server.restart();
  await poll(3);
  expect(await task.status()).toBe('AWAIT_SERVER_RESTART');
  await clickHouse.start();
  await poll();
  expect((await task.history()).slice(-3)).toEqual([
    'SERVER_DOWN AWAIT_SERVER_RESTART',
    'SERVER_UP RE_APPLY_ADJUSTMENTS',
    'ADJUSTMENTS_APPLIED INITIATED',
  ]);
  expect([await day.total('live'), await day.total('reviewable')]).toEqual(['850', '1870']);

  await clickHouse.kill();
  clickHouse.loseData();
  await clickHouse.start();
  await expect(day.total('reviewable')).rejects.toThrow('503');
  await poll();
  await expect(day.total('live')).rejects.toThrow('503');
  await loadBooks(server);
  await day.load(TRADES);
  expect([await day.total('live'), await day.total('reviewable')]).toEqual(['850', '1870']);
  expect(await task.approve()).toBe('APPROVED');
  await server.settle();
  expect((await task.verified()).differences).toEqual([]);
}, 300_000);

test('a batch that has lost one row gives 503, and never a smaller total', async () => {
  const day = await Day.loaded(server);
  expect(await day.total('live')).toBe('850');
  await clickHouse.run(`DELETE FROM Risk."store:Trades" WHERE AsOfDate = '${day.date}' AND TradeId = 'T3'`);
  await expect(day.total('live')).rejects.toThrow('503');
});

test('what was signed follows a change of engine', async () => {
  const day = await Day.loaded(server);
  const task = await day.started('Desk=FICC');
  await task.add('0.01');
  await task.approve();
  await server.settle();
  for (const config of [[BANK], [BANK, onClickHouse('moved')]]) {
    await server.restart({ config });
    await poll();
    const query = { asOfDate: day.date, task: task.id, measures: ['MV'] };
    expect((await server.feed.post('servers/Risk/cubes/Exposure/query', query)).rows).toEqual([
      { MV: '-149.99' },
    ]);
  }
});
