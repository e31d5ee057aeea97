import { csvFile } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';

let server;
let incident;

beforeAll(async () => {
  server = await startBank({ limits: { evaluation: { automatic: false } } });
  const trades = [
    ['TradeId', 'BookId', 'Currency', 'Tenor', 'Notional', 'MarketValue'],
    ['T1', 'B1', 'USD', '1Y', 500, 180],
    ['T2', 'B1', 'EUR', '1Y', 500, 110],
  ];
  await server.feed.post('servers/Risk/stores/Trades/loads?asOfDate=2026-03-02', csvFile(trades));
  const { id: structureId } = await server.feed.post('limit-structures', {
    name: 'Currency',
    group: 'Markets',
    server: 'Risk',
    cube: 'Exposure',
    measure: 'MV',
    scopeKeys: ['Currency'],
    pollingFrequency: 'INTRADAY',
    kpiType: 'GREATER_THAN',
  });
  const limit = { name: 'Majors', scope: 'Currency=[USD + EUR]', limitValue: '100', startDate: '2026-01-01' };
  await server.feed.post('limits', { structureId, ...limit });
  await server.as('maker').post('evaluations', {});
  [incident] = await server.as('maker').items('incidents?location=Currency%3DUSD');
});
afterAll(() => server?.stop());

it('records a large breach, and no other', async () => {
  const entries = await server.as('auditor').items('audit?objectType=incident');
  expect(entries.filter(({ action }) => action === 'REPORTABLE')).toMatchObject([
    { objectId: incident.id, changes: { limit: { to: 'Majors' }, value: { to: '180' } } },
  ]);
});

it('reviews a breach and proposes its waiver, or does neither', async () => {
  const maker = server.as('maker');
  const waive = (endDate) =>
    maker.post(`/bank/incidents/${incident.id}/waivers`, {
      limitValue: '200',
      endDate,
      comment: 'It matures.',
    });
  await expect(waive('2026-03-01')).rejects.toThrow('before the start date');
  expect(await maker.get(`incidents/${incident.id}`)).toMatchObject({ awaitsReview: true });
  expect(await waive('2026-03-06')).toMatchObject({ scope: 'Currency=USD', limitType: 'TEMPORARY' });
  expect(await maker.get(`incidents/${incident.id}`)).toMatchObject({ awaitsReview: false });
});
