import { withFile } from '../reading.fixture.js';
import { sampleFile } from './sample-file.js';

const sample = (file, options = {}) => withFile(file, (path) => sampleFile(path, options));

it.each([
  ['Amount', ['1.234,5', '(7)'], 'decimal', ['1234.5', '-7']],
  ['TradeId', ['17', '18'], 'text', ['17', '18']],
  ['Branch', ['007', '7'], 'text', ['007', '7']],
  ['Maturity', ['20200316', '20200317'], 'date', ['2020-03-16', '2020-03-17']],
  ['Notional', ['20000101', '20200317'], 'decimal', ['20000101', '20200317']],
  ['Start', ['16/03/2020', ''], 'date', ['2020-03-16', undefined]],
  ['Cleared', ['Y', 'n'], 'boolean', ['true', 'false']],
  ['Country', ['NO', 'NO'], 'text', ['NO', 'NO']],
  ['PnL', ['1.5;-2', '3;4'], 'vector', ['1.5;-2', '3;4']],
])('takes %s with %j for %s', async (name, texts, type, values) => {
  const { columns } = await sample(`Desk\t#${name}\n${texts.map((text) => `FX\t${text}\n`).join('')}`);
  expect(columns[1]).toMatchObject({ name, type, values });
});

it('finds the header under a title, and passes over a column without a name', async () => {
  const { columns, rows } = await sample('Trades, by desk\n\n;Desk;Amount\n0;FX;1,5\n1;Rates;2\n');
  expect([rows, columns.map(({ name }) => name)]).toEqual([2, ['Desk', 'Amount']]);
});

it('says why a column of amounts is text', async () => {
  const { columns } = await sample('Desk,Delta\nA,1\nB,2\nC,#N/A\n');
  expect(columns[1]).toMatchObject({ type: 'text', doubt: 'line 4 holds "#N/A", which is no number' });
});

it.each([
  ['Desk;Amount\nFX;1.234\n', /ambiguous/],
  ['Desk,desk\nFX,FX\n', /twice/],
  ['Desk,Amount\n', /no rows/],
  ['Desk,Amount\nA,1\nB,2\nTotal,3\n', /totals row/],
])('refuses %j', (file, message) => expect(sample(file)).rejects.toThrow(message));
