import { csvFile } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';

let server;
beforeAll(async () => {
  server = await startBank({ limits: { evaluation: { automatic: false } } });
});
afterAll(() => server?.stop());

it('lets a reviewer keep a position in breach only with a reason', async () => {
  const trades = [
    ['TradeId', 'BookId', 'Currency', 'Tenor', 'Notional', 'MarketValue'],
    ['T1', 'B1', 'USD', '1Y', 500, 120],
  ];
  await server.feed.post('servers/Risk/stores/Trades/loads?asOfDate=2026-03-02', csvFile(trades));
  const structures = [
    [
      'Structure ID',
      'Name',
      'Group',
      'Polling Frequency',
      'KPI Type',
      'Measure Name',
      'Scope Keys',
      'Cube Name',
      'Server Name',
    ],
    ['currency', 'Currency', 'Markets', 'INTRADAY', 'Greater Than', 'MV', 'Currency', 'Exposure', 'Risk'],
  ];
  await server.feed.post('limit-structures/import', csvFile(structures));
  const limits = [
    ['Structure ID', 'Limit Name', 'Start Date', 'Limit Value', 'Scope'],
    ['currency', 'Dollars', '2026-01-01', 100, 'Currency=USD'],
  ];
  await server.feed.post('limits/import', csvFile(limits));
  const maker = server.as('maker');
  await maker.post('evaluations', {});

  const [{ id }] = await maker.items('incidents');
  const variables = { resolution: 'Keep position' };
  await expect(maker.act(`incidents/${id}`, 'REVIEW', { variables })).rejects.toThrow('gives no reason');
  const reviewed = await maker.act(`incidents/${id}`, 'REVIEW', {
    variables,
    comment: 'It matures tomorrow.',
  });
  expect(reviewed.status).toBe('REVIEWED');
});
