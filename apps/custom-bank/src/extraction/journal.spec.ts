import { csvFile } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';

let bank;
beforeAll(async () => (bank = await startBank()));
afterAll(() => bank.stop());

it("extracts by the bank's template, through its procedure", async () => {
  const trades = [
    ['TradeId', 'BookId', 'Currency', 'Tenor', 'Notional', 'MarketValue'],
    ['T1', 'B1', 'EUR', '1Y', '1', '100.5'],
    ['T2', 'B1', 'TRY', '1Y', '1', '0'],
    ['T3', 'B1', 'USD', '1Y', '1', '-30'],
  ];
  await bank.feed.post('servers/Risk/stores/Trades/loads?asOfDate=2026-03-16', csvFile(trades));
  const maker = bank.as('maker');
  expect(await maker.items('extraction-templates')).toMatchObject([
    { name: 'journal', placeholders: ['DATE'] },
  ]);

  const { data } = await maker.post('/connectors/rest/dee/v1/submitTemplateOrders', {
    templateOrderName: 'journal',
    templatePlaceholders: { DATE: '2026-03-16' },
  });
  await bank.settle();
  const { files } = await maker.get(`extractions/${data[0]}`);
  expect(await maker.get(files[0].url)).toBe('Currency,side,amount\nEUR,DEBIT,100.50\nUSD,CREDIT,30.00\n');
});
