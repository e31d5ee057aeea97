import fc from 'fast-check';
import { Problem } from 'countersign/platform';
import { parquetOf, query, withTable } from '../reading.fixture.js';
import { COLUMNS, conventions, damaged, runs, trades, written } from '../tables/tables.fixture.js';
import { DirectRead, SAMPLE_ROWS } from './direct-read.js';
import { FactFile } from './fact-file.js';

const rowsOf = (select) => query(`SELECT CAST(COLUMNS(*) AS VARCHAR) FROM (${select})`);

/** Says whether the engine could read a file where it lies, and demands the result of the reading row by row. */
function readBothWays(file, columns, sampleRows) {
  return withTable(file, columns, async (table) => {
    table.checkHeader({ refuseMistyped: false });
    const plan = await DirectRead.plan(table, [], sampleRows);
    const attempt = () => rowsOf(plan.select).catch((error) => (plan.adaptTo(error) ? attempt() : undefined));
    const direct = plan && (await attempt());
    if (direct) await expect(new FactFile(table, {}).copy(rowsOf)).resolves.toMatchObject({ result: direct });
    return direct !== undefined;
  });
}

function large(lastRows, row = (at) => `T${at},B,2020-03-16,1.5,true`) {
  return `${Object.keys(COLUMNS).join()}\n${Array.from({ length: SAMPLE_ROWS + 500 }, (_none, at) => `${row(at)}\n`).join('')}${lastRows}`;
}

async function copy(file, columns = COLUMNS) {
  const steps = new Set();
  const onProgress = ({ step }) => steps.add(step);
  const { result, warnings } = await withTable(file, columns, (table) =>
    new FactFile(table, { onProgress }).copy(rowsOf),
  );
  return { count: result.length, last: result.at(-1), warnings, isDirect: !steps.has('Checking') };
}

it('gives what the reading row by row gives, in any convention', async () => {
  let direct = 0;
  const property = fc.asyncProperty(trades, conventions, async (rows, way) => {
    direct += Number(await readBothWays(written(rows, way), COLUMNS, 1));
  });
  await fc.assert(property, runs(50));
  expect(direct).toBeGreaterThan(12);
});

it('takes nothing from a damaged file that the reading row by row would refuse, or read otherwise', () => {
  const plain = { gzip: false, encoding: 'utf-8', addBOM: false, title: false };
  const files = fc.tuple(trades, conventions).map(([rows, way]) => written(rows, { ...way, ...plain }));
  const pieces = fc.constantFrom(
    '',
    '"',
    '""',
    ' "',
    ',',
    ';',
    '\n',
    '\r',
    '.',
    '0',
    'e9',
    '_',
    '-',
    '\x01',
    '#',
  );
  const property = fc.asyncProperty(damaged(files, pieces), async (file) => {
    await readBothWays(file, COLUMNS, 1).catch((error) => {
      // The header or the first rows may be refused before either reading.
      if (!(error instanceof Problem)) throw error;
    });
  });
  return fc.assert(property, runs(80));
});

it.each([
  ['clean', large(''), ['T2499', 'B', '2020-03-16', '1.5000', 'true']],
  [
    'German',
    large('', (at) => `T${at};Zürich;16.03.2020;1.234,50;ja`).replace(/^.*/, (header) =>
      header.replaceAll(',', ';'),
    ),
    ['T2499', 'Zürich', '2020-03-16', '1234.5000', 'true'],
  ],
  ['decomposed', large('X,Zu\u0308rich,,2,\n'), ['X', 'Zürich', null, '2.0000', null]],
  ['late quoted break', large('X,"a\nb",,(1e3),\nY,,,2,\n'), ['Y', null, null, '2.0000', null]],
])('reads a large %s file directly', async (_kind, file, last) => {
  expect(await copy(file)).toMatchObject({ last, isDirect: true, warnings: [] });
});

it('reads a large Parquet file directly', async () => {
  const file = await parquetOf(`SELECT range AS id, range / 8 AS amount, [1.5, -2] AS pnl FROM range(3000)`);
  const columns = {
    id: COLUMNS.id,
    amount: COLUMNS.amount,
    pnl: { type: 'vector', precision: 18, scale: 1 },
  };
  expect(await copy(file, columns)).toMatchObject({
    count: 3000,
    last: ['2999', '374.8750', '[1.5, -2.0]'],
    isDirect: true,
  });
});

it('rounds late extra places half away from zero, with a warning', async () => {
  expect(await copy(large('X,B,,-0.00005,\n'))).toMatchObject({
    last: ['X', 'B', null, '-0.0001', null],
    warnings: ['amount: 1 value rounded to 4 places, such as "-0.00005".'],
    isDirect: true,
  });
});

it.each([
  ['X,B,,1_000,', 4],
  ['X,B,,0x10,', 4],
  ['X,B,,"1,5",', 4],
  ['X,B,,123456789012345,', 4],
  ['X,B,2020-03-16 17:00,1,', 3],
  ['X,B,03/04/2020,1,', 3],
  ['X,B,,1,000,', 6],
  ['X,"B,,1,', 2],
  ['X,B,,1,"true', 5],
  [',,,3750,', 1],
  ['Total,,,3750,', 1],
])('refuses the late row %s by its line', async (row, column) => {
  const { validationErrors } = await copy(large(`${row}\n`)).catch((problem) => problem);
  expect(validationErrors?.at(-1)).toMatchObject({ line: SAMPLE_ROWS + 502, column });
});
