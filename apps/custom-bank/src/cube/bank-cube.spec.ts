import { jest } from '@jest/globals';
import { csvFile } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';
import { CurrencyShocks } from './stress-loss.js';

let server;
const ask = (query: object) => server.feed.post('servers/Risk/cubes/Exposure/query', query);

beforeAll(async () => {
  server = await startBank();
  const trades = [
    ['TradeId', 'BookId', 'Currency', 'Tenor', 'Notional', 'MarketValue'],
    ['T1', 'B1', 'USD', '2Y', '0', '100'],
    ['T2', 'B1', 'USD', '18M', '0', '-30.5'],
    ['T3', 'B1', 'TRY', 'ON', '0', '10'],
    ['T4', 'B1', 'TRY', 'Broken', '0', '1'],
    ['T5', 'B1', 'XXX', '3W', '0', '1'],
  ];
  await server.feed.post('servers/Risk/stores/Trades/loads?asOfDate=2026-03-16', csvFile(trades));
});
afterAll(() => server.stop());

it('orders tenors by their length', async () => {
  const { rows } = await ask({ levels: ['Tenor'], measures: ['MV'] });
  expect(rows.map(({ Tenor }) => Tenor)).toEqual(['ON', '3W', '18M', '2Y', 'Broken']);
});

it('computes the stress loss with one look-up for each currency, and gives none without a shock', async () => {
  const find = jest.spyOn(server.get(CurrencyShocks), 'find');
  const { rows, errors } = await ask({ levels: ['Trade', 'Currency'], measures: ['Stress loss'] });
  expect(rows.map((row) => row['Stress loss'])).toEqual(['-10', '-3.05', '-4', '-0.4', null]);
  expect(errors).toMatchObject([{ row: 4, message: expect.stringContaining('XXX') }]);
  expect(find).toHaveBeenCalledTimes(3);
});

it('gives no stress loss across currencies', async () => {
  expect((await ask({ measures: ['Stress loss'] })).errors).toMatchObject([
    { message: expect.stringContaining('needs one currency') },
  ]);
});
