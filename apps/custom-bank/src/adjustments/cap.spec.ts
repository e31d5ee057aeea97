import { randomUUID } from 'node:crypto';
import { Adjustments, Freezes } from 'countersign/adjustments';
import { SYSTEM_CALLER } from 'countersign/security';
import { csvFile } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';

let bank;
beforeAll(async () => (bank = await startBank()));
afterAll(() => bank.stop());

it("caps a total with the bank's own kind of adjustment", async () => {
  const asOfDate = '2026-01-05';
  const trades = [
    ['TradeId', 'BookId', 'Currency', 'Tenor', 'Notional', 'MarketValue'],
    ['T1', 'B1', 'EUR', '1Y', '1', '100'],
    ['T2', 'B1', 'EUR', '1Y', '1', '300'],
  ];
  await bank.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${asOfDate}`, csvFile(trades));
  const id = randomUUID();
  const target = {
    id,
    name: 'B1',
    seriesId: 'B1',
    server: 'Risk',
    cube: 'Exposure',
    asOfDate,
    scope: 'Book=B1',
  };
  await bank.get(Freezes).freeze(target, { status: 'INITIATED' }, SYSTEM_CALLER);

  const capAt = (ceiling) => ({ type: 'MV_CAP', location: '', input: { ceiling }, reason: 'Prudence' });
  const made = await bank.get(Adjustments).create(id, [capAt('500'), capAt('200')], SYSTEM_CALLER);
  expect(made.map(({ after }) => after)).toEqual(['400', '200']);
  const query = {
    task: id,
    levels: ['Trade'],
    measures: ['MV'],
    scope: `Source=${made[1].id}|Input type=Cap`,
  };
  expect((await bank.feed.post('servers/Risk/cubes/Exposure/query', query)).rows).toEqual([
    { Trade: 'T1', MV: '50' },
    { Trade: 'T2', MV: '150' },
  ]);
  const { items } = await bank.feed.get('adjustments/supported');
  expect(items.find(({ type }) => type === 'MV_CAP').inputs).toMatchObject([{ name: 'ceiling' }]);
});
