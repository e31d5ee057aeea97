import fc from 'fast-check';
import writeWorkbook from 'write-excel-file/node';
import { Problem } from 'countersign/platform';
import { parquetOf, read, valuesOf, withFile } from '../reading.fixture.js';
import { sampleFile } from '../samples/sample-file.js';
import { csvLine } from '../writing/csv-text.js';
import { COLUMNS, conventions, damaged, optionsFor, runs, trades, written } from './tables.fixture.js';

const workbookOf = (rows) => {
  const cells = ({ id, book, start, amount, live }) => [
    id,
    book,
    start && { value: new Date(start), type: Date, format: 'mm/dd/yy' },
    amount && Number(amount),
    live,
  ];
  return writeWorkbook([Object.keys(COLUMNS), ...rows.map(cells)]).toBuffer();
};

it('reads any table back from any convention, or calls it ambiguous until the options settle it', async () => {
  let settledAlone = 0;
  const property = fc.asyncProperty(trades, conventions, async (rows, way) => {
    const file = written(rows, way);
    expect(await valuesOf(file, COLUMNS, optionsFor(way))).toEqual(rows);
    // A decimal comma is not expected of a file that has commas between its cells, nor a point between thousands.
    const isForeign =
      way.marks[1] === ',' && (way.separator === ',' || (way.marks[0] === '.' && way.separator !== ';'));
    if (isForeign && !rows.some(({ amount = '' }) => /\.(\d\d?|\d{4})$/.test(amount))) return;
    const found = await read(file, COLUMNS).catch((problem) => problem);
    if (found instanceof Error) return void expect(found.message).toMatch(/is ambiguous/);
    expect([found.errors, found.records.map(({ values }) => values)]).toEqual([[], rows]);
    settledAlone++;
  });
  await fc.assert(property, runs(300));
  expect(settledAlone).toBeGreaterThan(200);
});

it('reads any table back from a workbook', () =>
  fc.assert(
    fc.asyncProperty(trades, async (rows) => {
      expect(await valuesOf(await workbookOf(rows), COLUMNS)).toEqual(rows);
    }),
    runs(25),
  ));

it('reads back any text that it wrote, formulas included', () => {
  const text = fc.array(fc.constantFrom(...'=+-@\'",;\n\t 1aé')).map((pieces) => pieces.join('').trim());
  const property = fc.asyncProperty(text, async (book) => {
    const [row] = await valuesOf(csvLine(['id', 'book', 'amount']) + csvLine(['T1', book, 1]), COLUMNS);
    expect(row.book ?? '').toBe(book);
  });
  return fc.assert(property, runs(150));
});

it('gives a result or a clear refusal for any bytes', async () => {
  const rows = fc.sample(trades, { seed: 1, numRuns: 1 })[0];
  const parquet = await parquetOf(`SELECT 'T' || range AS id, range * 1.5 AS amount FROM range(50)`);
  const bytes = fc.uint8Array({ maxLength: 6 });
  const files = fc.oneof(
    { weight: 5, arbitrary: fc.uint8Array({ maxLength: 300, size: 'max' }) },
    {
      weight: 10,
      arbitrary: damaged(
        fc.tuple(trades, conventions).map(([table, way]) => written(table, way)),
        bytes,
      ),
    },
    { weight: 3, arbitrary: damaged(fc.constant(await workbookOf(rows)), bytes) },
    { weight: 1, arbitrary: damaged(fc.constant(parquet), bytes) },
  );
  const expectRefusal = (error) => {
    if (!(error instanceof Problem)) throw error;
    expect([400, 413]).toContain(error.status);
  };
  const property = fc.asyncProperty(files, async (file) => {
    await read(file, COLUMNS).catch(expectRefusal);
    await withFile(file, (path) => sampleFile(path)).catch(expectRefusal);
  });
  await fc.assert(property, runs(300));
});
