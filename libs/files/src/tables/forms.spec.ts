import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import writeWorkbook from 'write-excel-file/node';
import { faultsOf, parquetOf, read, valuesOf } from '../reading.fixture.js';

const COLUMNS = {
  id: { header: 'Trade ID', type: 'text', required: true },
  book: { header: 'Book', type: 'text' },
  start: { header: 'Start Date', type: 'date' },
  amount: { header: 'Amount', type: 'decimal', required: 'column' },
};
const HEADER = 'Trade ID,Book,Start Date,Amount';
const CLEAN = `${HEADER}\n007,Zürich,2020-03-16,1234.5\nT2,Crédit €,2020-04-03,-500\n`;
const TRADES = [
  { id: '007', book: 'Zürich', start: '2020-03-16', amount: '1234.5' },
  { id: 'T2', book: 'Crédit €', start: '2020-04-03', amount: '-500' },
];

const day = (text) => ({ value: new Date(`${text}T00:00:00Z`), type: Date, format: 'dd/mm/yyyy' });
const SHEET = [
  HEADER.split(','),
  ['007', 'Zürich', day('2020-03-16'), 1234.5],
  ['T2', 'Crédit €', day('2020-04-03'), -500],
];
const workbook = (sheets) =>
  writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();

/** One column's cells, under a separator. */
async function cells(type, texts, separator = '\t', options = {}) {
  const file = `Key${separator}Cell\n${texts.map((text, at) => `k${at}${separator}"${text}"\n`).join('')}`;
  const columns = { key: { type: 'text' }, cell: typeof type === 'string' ? { type } : type };
  const faults = await faultsOf(file, columns, options);
  return faults.length > 0 ? faults : (await valuesOf(file, columns, options)).map(({ cell }) => cell);
}

describe('forms that read like the clean file', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'UTF-8 with a mark': `\ufeff${CLEAN}`,
      'UTF-16LE with a mark': iconv.encode(CLEAN, 'utf-16le', { addBOM: true }),
      'UTF-16BE with a mark': iconv.encode(CLEAN, 'utf-16be', { addBOM: true }),
      'UTF-16LE': iconv.encode(CLEAN, 'utf-16le'),
      'UTF-16BE': iconv.encode(CLEAN, 'utf-16be'),
      'Windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'accents as characters of their own': CLEAN.normalize('NFD'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'mixed line ends': CLEAN.replace('\n', '\r\n'),
      'no last line end': CLEAN.trimEnd(),
      semicolons: CLEAN.replaceAll(',', ';'),
      tabs: CLEAN.replaceAll(',', '\t'),
      pipes: CLEAN.replaceAll(',', '|'),
      'a sep= line': `sep=^\r\n${CLEAN.replaceAll(',', '^')}`,
      gzip: gzipSync(CLEAN),
      'title rows': `Trades, as of Monday\n\nBook,all\n${CLEAN}`,
      'empty rows': CLEAN.replaceAll('\n', '\n\n,,,\n'),
      'empty trailing columns': CLEAN.replaceAll('\n', ',,\n'),
      'other spellings of the header': CLEAN.replace(HEADER, '#trade_id, BOOK ,StartDate,amount'),
      'another order':
        'Amount,Start Date,Book,Trade ID\n1234.5,2020-03-16,Zürich,007\n-500,2020-04-03,Crédit €,T2\n',
      'blanks around values': CLEAN.replaceAll(',', ' ,\u00a0 '),
      'every cell in quotes': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'leading zeros kept by a formula': CLEAN.replace('007', '="007"'),
      'Excel in Frankfurt': iconv.encode(
        'Trade ID;Book;Start Date;Amount\r\n007;Zürich;16.03.2020;1.234,50\r\nT2;Crédit €;03.04.2020;-500,00\r\n',
        'windows-1252',
      ),
    }),
  )('%s', async (_form, file) => {
    expect(await valuesOf(file, COLUMNS)).toEqual(TRADES);
  });

  it('xlsx, with a title and a sheet of notes', async () => {
    const file = await workbook({ Notes: [['Ask the desk']], Trades: [['Trades'], [null], ...SHEET] });
    expect(await valuesOf(file, COLUMNS)).toEqual(TRADES);
  });

  it('Parquet, plain or in gzip', async () => {
    const file = await parquetOf(`FROM (VALUES ('007', 'Zürich', DATE '2020-03-16', 1234.5::DOUBLE),
      ('T2', 'Crédit €', DATE '2020-04-03', -500)) AS trades(trade_id, book, start_date, amount)`);
    expect(await valuesOf(file, COLUMNS)).toEqual(TRADES);
    expect(await valuesOf(gzipSync(file), COLUMNS)).toEqual(TRADES);
  });
});

describe('values', () => {
  it.each([
    ['1,234.50', '1234.5'],
    ['1.234,50', '1234.5'],
    ['1 234,50', '1234.5'],
    ['1\u00a0234,50', '1234.5'],
    ['1\u202f234,50', '1234.5'],
    ["1'234.50", '1234.5'],
    ['12,34,567.5', '1234567.5'],
    ['(500)', '-500'],
    ['500-', '-500'],
    ['\u2212500', '-500'],
    ['1.2E+06', '1200000'],
    ['1,2E+06', '1200000'],
    ['12345678901234567890.123456789', '12345678901234567890.123456789'],
  ])('reads the number %s', async (text, value) => {
    expect(await cells('decimal', [text])).toEqual([value]);
  });

  it.each(['1,23,4.5', '1_000', '0x10', '5%', '--5', '1e', 'NaN', '12 34'])(
    'refuses the number %s',
    async (text) => {
      expect(await cells('decimal', [text])).toMatchObject([
        { line: 2, column: 2, reason: expect.stringContaining(text) },
      ]);
    },
  );

  it('reads a threshold with or without its sign, and from a cell formatted as a percentage', async () => {
    expect(await cells('percent', ['90%', '90', '87,5 %'])).toEqual(['90', '90', '87.5']);
    const file = await workbook({ Sheet: [['Cell'], [{ value: 0.875, type: Number, format: '0.0%' }]] });
    expect(await valuesOf(file, { cell: { type: 'percent' } })).toEqual([{ cell: '87.5' }]);
  });

  it('decides the decimal mark per column, never per cell', async () => {
    expect(await cells('decimal', ['1.234', '2,5'])).toEqual(['1234', '2.5']);
    expect(await cells('decimal', ['1,234', '2.5'])).toEqual(['1234', '2.5']);
    expect(await cells('decimal', ['1.5', '2,5', '3.5'])).toMatchObject([{ line: 3 }]);
  });

  it.each([
    ['1,234', ';'],
    ['1,234', '\t'],
    ['1,234', '|'],
    ['1.234', ';'],
  ])(
    'refuses %s under %j as ambiguous, until the option or another column settles it',
    async (text, separator) => {
      const reason = expect.stringContaining(`ambiguous: "${text}"`);
      expect(await cells('decimal', [text], separator)).toMatchObject([
        { line: 2, column: 2, reason, action: expect.stringContaining('option decimal') },
      ]);
      const value = text.includes(',') ? '1.234' : '1234';
      expect(await cells('decimal', [text], separator, { decimal: 'comma' })).toEqual([value]);
      const columns = { a: { type: 'decimal' }, b: { type: 'decimal' } };
      expect(await valuesOf(`a${separator}b\n${text}${separator}0,5\n`, columns)).toEqual([
        { a: value, b: '0.5' },
      ]);
    },
  );

  it('takes a point in a file that is separated by commas', async () => {
    expect(await cells('decimal', ['1,234', '1.234'], ',')).toEqual(['1234', '1.234']);
  });

  it.each([
    '2020-03-16',
    '20200316',
    '16.03.2020',
    '16-Mar-2020',
    '16/03/2020',
    '3/16/2020',
    'March 16, 2020',
    '2020-03-16T00:00:00Z',
    '16.03.2020 00:00',
    '3/16/2020 12:00:00 AM',
  ])('reads the date %s', async (text) => {
    expect(await cells('date', [text])).toEqual(['2020-03-16']);
  });

  it('decides the order of dates per column', async () => {
    expect(await cells('date', ['03/04/2020', '16/03/2020'])).toEqual(['2020-04-03', '2020-03-16']);
    expect(await cells('date', ['03/04/2020', '3/16/2020'])).toEqual(['2020-03-04', '2020-03-16']);
    expect(await cells('date', ['03/04/2020'])).toMatchObject([
      { action: expect.stringContaining('dateFormat') },
    ]);
    expect(await cells('date', ['03/04/2020'], ',', { dateFormat: 'MM/dd/yyyy' })).toEqual(['2020-03-04']);
  });

  it.each(['2020-02-30', '2020-03-16 17:00', '16/03/20', '43906'])('refuses the date %s', async (text) => {
    expect(await cells('date', [text])).toMatchObject([
      { line: 2, column: 2, reason: expect.stringContaining(text) },
    ]);
  });

  it('reads choices and booleans however they are spelt', async () => {
    const choice = { type: 'choice', choices: ['GREATER_THAN', 'FourEyes'] };
    expect(await cells(choice, ['Greater Than', 'GREATER_THAN', 'Four Eyes'])).toEqual([
      'GREATER_THAN',
      'GREATER_THAN',
      'FourEyes',
    ]);
    expect(await cells('boolean', ['TRUE', 'yes', 'Y', '1', 'No', '0'])).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
  });
});

describe('refusals', () => {
  it.each([
    ['too many cells', `${CLEAN}T3,A,2020-03-16,1,000\n`, { line: 4, column: 5 }, /too many cells.*"000"/],
    ['an unclosed quote', `${CLEAN}T3,"A,2020-03-16,1\nT4,B,,2\n`, { line: 4, column: 2 }, /never closed/],
    ['a missing column', 'Trade ID,Book\nT1,A\n', { line: 1, fieldName: 'amount' }, /"Amount" is missing/],
    ['a misspelt column', CLEAN.replace('Book', 'Bokk'), { line: 1, column: 2 }, /has "Bokk"/],
    ['a column twice', CLEAN.replace('Book', 'amount'), { line: 1, column: 4 }, /twice/],
    ['an empty file', '', {}, /empty/],
    ['a file of blanks', '\ufeff\r\n ,,\r\n', {}, /empty/],
    ['a totals row without a key', `${CLEAN},,,734.5\n`, { line: 4 }, /is empty/],
    ['a totals row with a label', `${CLEAN}Total,,,734.5\n`, { line: 4 }, /totals row/],
    ['a date saved as its number', `${CLEAN}T3,A,43906,1\n`, { line: 4, column: 3 }, /spreadsheet's number/],
    ['a repeated header', CLEAN + CLEAN, { line: 4 }, /repeats the header/],
    ['a row that is cut short', `${CLEAN}T3,A`, { line: 4, column: 4 }, /too few cells/],
    ['another code page', iconv.encode(`${HEADER}\nT1,Москва,,1\n`, 'windows-1251'), { line: 2 }, /encoding/],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), {}, /xls/],
    ['half a gzip file', gzipSync(CLEAN).subarray(0, 40), {}, /damaged/],
  ])('refuses %s', async (_form, file, place, reason) => {
    expect(await faultsOf(file, COLUMNS)).toMatchObject([
      { ...place, reason: expect.stringMatching(reason) },
    ]);
  });

  it.each(['\n', '\r\n', '\r'])(
    'counts titles, empty rows and quoted breaks in the line, with %j',
    async (end) => {
      const file = `sep=,\nTrades\n\n${HEADER}\nT1,"two\nlines",,1\n\nT2,B,,abc\n`.replaceAll('\n', end);
      const { records, errors } = await read(file, COLUMNS);
      expect(records).toMatchObject([{ line: 5, values: { book: `two${end}lines` } }]);
      expect(errors).toMatchObject([
        { index: 1, line: 8, column: 4, reason: 'Amount "abc" is not a number.' },
      ]);
    },
  );

  it("gives a workbook's own row and column", async () => {
    const file = await workbook({ Trades: [['Trades'], [null], ...SHEET, ['T3', 'A', null, 'abc']] });
    expect(await faultsOf(file, COLUMNS)).toMatchObject([{ line: 6, column: 4 }]);
  });

  it('asks which of two sheets is meant', async () => {
    const file = await workbook({ Monday: SHEET.slice(0, 2), Tuesday: SHEET });
    expect(await faultsOf(file, COLUMNS)).toMatchObject([{ action: 'Name one with the option sheet.' }]);
    expect(await valuesOf(file, COLUMNS, { sheet: 'tuesday' })).toEqual(TRADES);
  });

  it('reads another code page once it is named', async () => {
    const file = iconv.encode(`${HEADER}\nT1,Москва,,1\n`, 'windows-1251');
    expect(await valuesOf(file, COLUMNS, { encoding: 'windows-1251' })).toMatchObject([{ book: 'Москва' }]);
  });

  it.each([
    ['max-unpacked-size', () => gzipSync(CLEAN.repeat(100)), { maxUnpackedSize: 1000 }],
    ['max-unpacked-size', () => workbook({ Trades: SHEET }), { maxUnpackedSize: 1000 }],
    ['max-unpacked-ratio', () => Buffer.concat(Array(4000).fill(gzipSync(Buffer.alloc(2 ** 22, 'a')))), {}],
    ['max-workbook-text-size', () => workbook({ Trades: SHEET }), { maxWorkbookTextSize: 100 }],
    ['max-row-size', () => CLEAN, { maxRowSize: 10 }],
    ['max-columns', () => CLEAN, { maxColumns: 3 }],
    ['max-records', () => CLEAN, { maxRecords: 1 }],
  ])('refuses a file past files.%s', async (bound, file, bounds) => {
    await expect(read(await file(), COLUMNS, {}, bounds)).rejects.toMatchObject({
      status: 413,
      extensions: { bound: `files.${bound}` },
    });
  });

  it('finds the header below files.max-title-rows titles, and names that bound below one more', async () => {
    const titled = (rows) => read('Daily report\n'.repeat(rows) + CLEAN, COLUMNS, {}, { maxTitleRows: 2 });
    expect((await titled(2)).records.map(({ values }) => values)).toEqual(TRADES);
    await expect(titled(3)).rejects.toMatchObject({
      validationErrors: expect.arrayContaining([
        expect.objectContaining({ reason: expect.stringContaining('files.max-title-rows') }),
      ]),
    });
  });

  it('lists files.max-errors faults, and says when there are more', async () => {
    const faults = async (rows) =>
      (await read(`${HEADER}\n${'T1,,,much\n'.repeat(rows)}`, COLUMNS, {}, { maxErrors: 2 })).errors;
    expect(await faults(2)).toMatchObject([{ line: 2 }, { line: 3 }]);
    expect(await faults(5)).toMatchObject([
      { line: 2 },
      { line: 3 },
      { reason: expect.stringContaining('files.max-errors') },
    ]);
  });
});
