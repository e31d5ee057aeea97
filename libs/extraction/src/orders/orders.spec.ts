import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { FactEngines } from 'countersign/cube';
import { ExtractionProcedures } from 'countersign/extraction';
import type { TestServer } from 'countersign/testing';
import fc from 'fast-check';
import {
  aggregates,
  BANK,
  bytesOf,
  DAY,
  DEE,
  extract,
  field,
  level,
  linesOf,
  load,
  mdx,
  measure,
  NEXT_DAY,
  order,
  run,
  search,
  startBank,
  unzip,
} from '../bank.fixture.js';
import { csvRow, csvRowInSql } from '../output/csv-cells.js';

let server: TestServer;
beforeAll(async () => (server = await startBank()));
afterAll(() => server.stop());

const COUNT = 'contributors.COUNT';
const DESKS = order(aggregates('Desk=[*]'), [level('Desk'), measure('MV')]);
const withOutput = (output, base = DESKS) => ({ ...base, output: { ...base.output, ...output } });
const download = (file) => bytesOf(server.as('maker'), file);
const full = (dimensionName, hierarchyName, name, header) =>
  level(name, { dimensionName, hierarchyName, header });
const sorted = ([header, ...rows]) => [header, ...rows.sort()];

describe("Atoti's orders", () => {
  test('for aggregates, in French, zipped, with the time in its name', async () => {
    server.clock.set('2026-12-31T23:05:09Z');
    const task = await run(server, {
      name: 'Desk totals',
      priority: 'LOW',
      queries: [
        aggregates('Desk@Books@Booking=FICC;Currency@Currency@Currency=[*]', {
          context: {},
          measureSelections: [COUNT, 'MV'],
        }),
      ],
      output: {
        '@type': 'fileOutput',
        locale: 'fr',
        hasColumnNamesHeader: false,
        filenameRoot: 'totals%1$TY%1$Tm%1$Td%1$TH%1$TM',
        columns: [
          full('AsOfDate', 'AsOfDate', 'AsOfDate', 'Day'),
          { '@type': 'echoOutputColumn', header: 'Origin', value: 'Risk feed' },
          full('Booking', 'Books', 'Desk', 'Desk'),
          full('Currency', 'Currency', 'Currency', 'Currency'),
          full('Run', 'Run', 'Run', 'Run'),
          measure(COUNT, { header: 'Trades' }),
          measure('MV', { header: 'Value' }),
        ],
      },
    });
    const bytes = await download(task.files[0]);
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    expect(task).toMatchObject({ status: 'COMPLETED', rows: 2, truncated: false, error: null });
    expect(task.files).toMatchObject([
      { name: 'totals202612312305.csv.zip', rows: 2, bytes: bytes.length, sha256 },
    ]);
    expect(await unzip(bytes)).toEqual({
      'totals202612312305.csv': `${NEXT_DAY},Risk feed,FICC,EUR,EOD,"2,000","100,100"\n${NEXT_DAY},Risk feed,FICC,USD,EOD,"1,000","-50,000"\n`,
    });
  });

  test('in MDX, with measures and members on one axis and a tailored header', async () => {
    const query = mdx(
      `SELECT NON EMPTY CrossJoin({[Measures].[${COUNT}],[Measures].[MV]}, Hierarchize(DrilldownLevel([Booking].[ALL].[AllMember])))
       ON COLUMNS FROM [Exposure] WHERE ([AsOfDate].DefaultMember, [Run].[Run].[EOD])`,
      { context: {}, cellsOnly: false },
    );
    const columns = [
      level('AsOfDate'),
      level('Desk'),
      level('Currency'),
      level('Run'),
      { '@type': 'lowestLevelOutputColumn', header: 'Lowest', hierarchyName: 'Books' },
      measure(COUNT),
      measure('MV'),
    ];
    expect(await extract(server, order(query, columns, { tailoredColumnsHeader: ['RISK', 'v1'] }))).toEqual([
      'RISK,v1',
      `AsOfDate,Desk,Currency,Run,Lowest,${COUNT},MV`,
      `${NEXT_DAY},AllMember,AllMember,EOD,AllMember,5.000,1291.600`,
      `${NEXT_DAY},FICC,AllMember,EOD,FICC,3.000,50.100`,
      `${NEXT_DAY},RATES,AllMember,EOD,RATES,1.000,1234.500`,
      `${NEXT_DAY},N/A,AllMember,EOD,N/A,1.000,7.000`,
    ]);
  });

  test('for facts, under the default name', async () => {
    const query = search({
      storeName: '',
      condition: { AsOfDate: '20260317', Run: 'EOD', Currency: { $in: ['USD', 'JPY'] } },
      maxResults: 50,
    });
    const output = {
      '@type': 'fileOutput',
      csvSeparator: '|',
      columns: [field('TradeId', { header: 'Trade' }), field('Desk'), field('MV')],
    };
    const { taskId, files } = await run(server, { name: 'Trades of the day', queries: [query], output });
    const entries = await unzip(await download(files[0]));
    expect(sorted(linesOf(entries[`${taskId}-Trades_of_the_day.csv`]))).toEqual([
      'Trade|Desk|MV',
      'T2|FICC|-50',
      'T4|RATES|1234.5',
      'T5||7',
    ]);
  });

  test('several in one request, all or none', async () => {
    const maker = server.as('maker');
    const before = (await maker.items('extractions')).length;
    const refused = await maker.send('POST', `${DEE}/submitOrders`, [
      DESKS,
      order(aggregates('Dsk=A'), [measure('MV')]),
    ]);
    expect(refused.body.data.errorChain[0].path).toBe('$[1].queries[0].locations[0]');
    const { status, data } = await maker.post(`${DEE}/submitOrders`, [DESKS, { ...DESKS, name: 'Second' }]);
    await server.settle();
    expect([status, data.length, (await maker.items('extractions')).length]).toEqual([
      'success',
      2,
      before + 2,
    ]);
    expect(
      (await maker.post(`${DEE}/getTaskListStatus`, data)).data.map(({ name, rows }) => [name, rows]),
    ).toEqual([
      ['Test order', 3],
      ['Second', 3],
    ]);
  });

  test('with other spellings, and the nulls that Java writes', async () => {
    const { output, ...rest } = order(
      aggregates('', { contextValues: { queriesTimeLimit: 30 }, context: null }),
      [
        { '@type': 'echo', value: 7, header: null },
        { '@type': 'measure', name: 'MV' },
      ],
      { hasHeader: false },
    );
    expect(await extract(server, { ...rest, priority: null, deeCsvOutput: output })).toEqual(['7,1291.600']);
  });
});

describe('aggregates', () => {
  const columns = [level('AsOfDate'), level('Desk'), level('Book'), measure('MV', { format: '0.####' })];
  test.each([
    ['AllMember\\FICC\\[*]|AllMember', ['17,FICC,B1,50.1005', '17,FICC,B2,']],
    [`AllMember|AllMember\\EUR|EOD||${DAY}`, ['16,AllMember,AllMember,90']],
    ['AllMember|AllMember|FLASH', ['17,AllMember,AllMember,1']],
    ['Book=B10', ['17,RATES,B10,1234.5']],
    ['Desk@Books@Booking;AsOfDate=[*]', ['16,AllMember,AllMember,90', '17,AllMember,AllMember,1291.6005']],
    ['Desk=N/A', ['17,N/A,AllMember,7']],
    ['Desk=Nowhere', []],
  ])('at %s', async (location, rows) => {
    expect((await extract(server, order(aggregates(location), columns))).slice(1)).toEqual(
      rows.map((row) => `2026-03-${row}`),
    );
  });

  test('of several queries and locations, with derived and vector measures', async () => {
    const more = { measureSelections: ['Half', 'VaR'] };
    const queries = [
      aggregates(['Book=B10', 'Book=B1'], more),
      aggregates('Book=[*]', { ...more, context: { subCubeProperties: `AsOfDate=${DAY}` } }),
    ];
    expect(await extract(server, order(queries, [level('Book'), measure('Half')]))).toEqual([
      'Book,Half',
      'B10,617.250',
      'B1,25.050',
      'B1,45.000',
    ]);
    expect(await extract(server, order(queries, [measure('VaR')]))).toEqual([
      'VaR',
      '-5.000',
      '2.000',
      '1.000',
    ]);
  });

  test('a missing rate fails the task, and is never a blank', async () => {
    const task = await run(
      server,
      order(aggregates('Currency=[*]', { measureSelections: ['MV in EUR'] }), [measure('MV in EUR')]),
    );
    expect(task).toMatchObject({ status: 'FAILED', error: expect.stringMatching(/Currency=JPY.*no Rate/) });
  });

  test('too many to sort are streamed whole', async () => {
    const numbers = Array.from({ length: 110_000 }, (_, at) => at);
    await server.feed.post(
      'servers/Risk/stores/Notes/loads',
      Buffer.from(`Number,Text,Amount\n${numbers.map((at) => `${at},"a\n${at}",${at}`).join('\n')}`),
    );
    const query = aggregates('Number=[*]', { pivotId: 'Notes', measureSelections: ['Amount'] });
    const lines = await extract(
      server,
      order(query, [level('Number'), measure('Amount')], { format: '0', hasHeader: false }),
    );
    expect(lines.sort()).toEqual(numbers.map((at) => `${at},${at}`).sort());

    const facts = await run(
      server,
      order(search({ pivotId: 'Notes', maxResults: -1 }), [], { maxRowsPerFile: 70_000, hasHeader: false }),
    );
    expect(facts.files.map(({ rows }) => rows)).toEqual([70_000, 40_000]);
    const parts = await Promise.all(facts.files.map(download));
    expect(parts.join('') === numbers.map((at) => `${at},"a\n${at}",${at}\n`).join('')).toBe(true);
  });
});

describe('MDX', () => {
  const columns = [level('AsOfDate'), level('Book'), level('Currency'), measure('MV', { format: '0' })];
  test.each([
    [
      'SELECT [Measures].[MV] ON 0, {[Books].[Book].[B1], [Books].[Book].[B2]} ON 1 FROM [Exposure]',
      ['17,B1,AllMember,50', '17,B2,AllMember,'],
    ],
    [
      'SELECT NON EMPTY [Currency].[Currency].[Currency].Members ON 0, NON EMPTY {[Books].[Book].[B1], [Books].[Book].[B10]} ON 1 FROM [Exposure] WHERE [Measures].[MV]',
      ['17,B1,EUR,100', '17,B1,USD,-50', '17,B10,USD,1234'],
    ],
    [
      `SELECT [Measures].[MV] ON 0 FROM (SELECT [AsOfDate].[${DAY}] ON 0 FROM [Exposure])`,
      ['16,AllMember,AllMember,90'],
    ],
    [
      'SELECT [Measures].[MV] ON 0 FROM [Exposure] WHERE {[Currency].[USD], [Currency].[JPY]}',
      ['17,AllMember,[USD + JPY],1192'],
    ],
  ])('%s', async (text, rows) => {
    expect((await extract(server, order(mdx(text), columns))).slice(1)).toEqual(
      rows.map((row) => `2026-03-${row}`),
    );
  });

  test('a calculated measure may be text', async () => {
    const query = mdx(
      'WITH MEMBER [Measures].[Side] AS IIf([Measures].[MV] > 0, "=long", "short") SELECT [Measures].[Side] ON 0 FROM [Exposure]',
    );
    expect(await extract(server, order(query, [measure('Side')]))).toEqual(['Side', "'=long"]);
  });
});

describe('outputs', () => {
  const BOOKS = order(aggregates('Book=[*]'), [level('Desk'), measure('MV')], {
    hasColumnNamesHeader: false,
  });
  test.each([
    [{}, ['FICC,50.100', 'FICC,', 'RATES,1234.500', 'N/A,7.000']],
    [
      { transformNAToEmpty: true, measureValueIfNull: '-', csvSeparator: '\t' },
      ['FICC\t50.100', 'FICC\t-', 'RATES\t1234.500', '\t7.000'],
    ],
    [
      { surroundWrittenDataWithQuotes: true, format: '#,##0.0', locale: 'de' },
      ['"FICC","50,1"', '"FICC",""', '"RATES","1.234,5"', '"N/A","7,0"'],
    ],
    [
      {
        columns: [
          level('Book', { prefix: '<', suffix: '>' }),
          measure('MV', { format: '##.##', valueIfNull: 'none', suffix: ' EUR' }),
        ],
      },
      ['<B1>,50.1 EUR', '<B2>,none EUR', '<B10>,1234.5 EUR', '<Lost>,7 EUR'],
    ],
  ])('%j', async (output, lines) => {
    expect(await extract(server, withOutput(output, BOOKS))).toEqual(lines);
  });

  test('a split by rows gives each file the header and its own compression', async () => {
    const { files, rows } = await run(
      server,
      withOutput({ filenameRoot: 'desks.txt', maxRowsPerFile: 2, compressionType: 'GZIP' }),
    );
    expect([rows, files.map(({ name }) => name)]).toEqual([3, ['desks.txt.gz', 'desks_2.txt.gz']]);
    const texts = await Promise.all(files.map(async (file) => String(gunzipSync(await download(file)))));
    expect(texts).toEqual(['Desk,MV\nFICC,50.100\nRATES,1234.500\n', 'Desk,MV\nN/A,7.000\n']);
  });

  test.each([
    [45, [3]],
    [44, [2, 1]],
    [34, [1, 2]],
    [1, [1, 1, 1]],
    [-1, [3]],
  ])('at most %d bytes make files of %j rows', async (size, rows) => {
    const { files } = await run(server, withOutput({ maxRawDataSizePerFile: size }));
    expect(files.map((file) => file.rows)).toEqual(rows);
  });

  test('a search gives 1,000 facts by default, and says that it left some out', async () => {
    await load(
      server,
      'Notes',
      'Number,Text,Amount',
      ...Array.from({ length: 1001 }, (_, at) => `${at},x,1`),
    );
    expect(await run(server, order(search({ pivotId: 'Notes' }), []))).toMatchObject({
      rows: 1000,
      truncated: true,
    });
    expect(await run(server, order(search({ pivotId: 'Notes', maxResults: 1001 }), []))).toMatchObject({
      rows: 1001,
      truncated: false,
    });
  });

  test('the engine and Node write any text alike', async () => {
    const engine = server.get(FactEngines).of('Risk');
    const piece = fc.constantFrom(
      'a',
      '1',
      '.',
      'e',
      '=',
      '-',
      '+',
      '@',
      "'",
      '"',
      ',',
      ';',
      '|',
      '#',
      '\t',
      '\n',
      '\r',
      ' ',
      '\u00a0',
      '\\',
      'é',
      'N/A',
    );
    const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
    const style = fc.record({
      separator: fc.constantFrom(',', ';', '||', '¦', '\t', '.', '\\'),
      quotesAll: fc.boolean(),
      defuses: fc.boolean(),
    });
    const affix = fc.oneof(fc.constant(''), text);
    const agrees = async (values, csvStyle, prefix, suffix, ifNull, width) => {
      const fields = {
        t: { column: 't', type: { kind: 'string' } },
        d: { column: 'd', type: { kind: 'decimal', precision: 18, scale: 4 } },
      };
      const columns = Object.values(fields)
        .slice(0, width)
        .map(({ type }, reading) => ({
          header: '',
          type,
          source: { reading },
          prefix,
          suffix,
          ifNull,
        }));
      const rows = values.map((value, at) => [value, at % 2 ? '-1.5' : null]);
      const texts = csvRowInSql(columns, ['t', 'd'], csvStyle)(engine.dialect, (name) => fields[name]);
      const from = engine.dialect.rows(
        Object.entries(fields).map(([name, { type }]) => ({ name, type })),
        rows,
      );
      const path = join(server.dataDir, 'cells.csv');
      await engine.exportTo(`SELECT ${texts.join(', ')} FROM (${from})`, {
        path,
        format: 'csv',
        header: false,
        verbatim: true,
      });
      expect(await readFile(path, 'utf8')).toBe(rows.map((row) => csvRow(columns, row, csvStyle)).join(''));
    };
    const values = fc.array(fc.option(text), { minLength: 100, maxLength: 100 });
    await fc.assert(fc.asyncProperty(values, style, affix, affix, affix, fc.constantFrom(1, 2, 2), agrees), {
      seed: 8,
      numRuns: 60,
      endOnFailure: true,
    });
  });

  test('the widest order is written, with a separator of several bytes', async () => {
    const columns = Array.from({ length: 1000 }, (_, at) => field(at % 2 ? 'MV' : 'TradeId'));
    const one = search({ condition: { TradeId: 'T1', AsOfDate: DAY } });
    expect(await extract(server, order(one, columns, { csvSeparator: '||', hasHeader: false }))).toEqual([
      Array(500).fill('T1||90').join('||'),
    ]);
  });

  test('a formula is defused unless the order says not to, and numbers are left alone', async () => {
    await load(server, 'Notes', 'Number,Text,Amount', '1,=SUM(A1),-2', '2,"Smith, ""Jr""",3', '3,#4,');
    const notes = order(search({ pivotId: 'Notes' }), [field('Text'), field('Amount')], { hasHeader: false });
    expect(await extract(server, notes)).toEqual(["'=SUM(A1),-2", '"Smith, ""Jr""",3', '#4,']);
    expect((await extract(server, withOutput({ defuseFormulas: false }, notes)))[0]).toBe('=SUM(A1),-2');
  });

  test('Parquet keeps types and exact values', async () => {
    const duck = await (await DuckDBInstance.create(':memory:')).connect();
    const read = async (body) => {
      const { taskId, files, error } = await run(server, withOutput({ '@type': 'parquetOutput' }, body));
      expect(error).toBeNull();
      const bytes = await download(files[0]);
      const sha256 = createHash('sha256').update(bytes).digest('hex');
      expect(files[0]).toMatchObject({ bytes: bytes.length, sha256 });
      const answer = await duck.runAndReadAll(
        `FROM '${join(server.dataDir, 'extracts', taskId, files[0].name)}' ORDER BY 1`,
      );
      return [answer.columnTypes().map(String), ...answer.getRowsJson()];
    };
    const columns = ['TradeId', 'Tenor', 'Maturity', 'Live', 'MV', 'PnL'].map((name) => field(name));
    expect(await read(order(search({ condition: { TradeId: { $in: ['T2', 'T3'] } } }), columns))).toEqual([
      ['VARCHAR', 'BIGINT', 'DATE', 'BOOLEAN', 'DECIMAL(18,4)', 'DECIMAL(18,6)[]'],
      ['T2', '10', '2030-06-01', false, '-50.0000', ['3.000000', '4.000000']],
      ['T3', '11', '2027-01-15', true, null, null],
    ]);
    expect(await read(order(aggregates(['Book=B1', 'Book=B2']), [measure('MV')]))).toEqual([
      ['DECIMAL(38,16)'],
      ['50.1005000000000000'],
      [null],
    ]);
    expect(await read(order(aggregates('Book=None'), [level('Book')]))).toEqual([['VARCHAR']]);
    duck.closeSync();
  });

  test('an xlsx file loads again as the same facts', async () => {
    await load(
      server,
      'Notes',
      'Number,Text,Amount',
      '1,=A1 <&> _x0041_,-2.5',
      '2,"two\nlines",99999999999999.9999',
      '3,007,',
    );
    const notes = order(search({ pivotId: 'Notes' }), []);
    const before = await extract(server, notes);
    const { files } = await run(server, withOutput({ '@type': 'xlsxOutput', filenameRoot: 'notes' }, notes));
    const bytes = await download(files[0]);
    expect(files[0].name).toBe('notes.xlsx');
    expect((await unzip(bytes))['xl/worksheets/sheet1.xml']).toContain('<c><v>-2.5</v></c>');
    await server.feed.post('servers/Risk/stores/Notes/loads', bytes);
    expect(await extract(server, notes)).toEqual(before);
  });

  test('a file is delivered to a folder that exists, and never over another', async () => {
    const root = join(server.dataDir, 'extracts');
    await mkdir(join(root, 'ledger'));
    const delivered = withOutput({ filenameRoot: 'ledger/desks.csv' });
    const { data } = await server.as('maker').post(`${DEE}/submitOrders`, [delivered, delivered]);
    await server.settle();
    const tasks = (await server.as('maker').post(`${DEE}/getTaskListStatus`, data)).data;
    expect(tasks.map(({ error }) => error).sort()).toEqual([
      'The file ledger/desks.csv exists already, and is never overwritten.',
      null,
    ]);
    expect(await readdir(join(root, 'ledger'))).toEqual(['desks.csv']);
    expect(await readFile(join(root, 'ledger/desks.csv'), 'utf8')).toContain('FICC,50.100');

    await symlink(server.dataDir, join(root, 'outside'));
    for (const filenameRoot of ['ledger/desks.csv', 'outside/x', `${data[0]}/x`]) {
      const { body } = await server
        .as('checker')
        .send('POST', `${DEE}/submitOrders`, withOutput({ filenameRoot }));
      expect(body.data.errorChain[0].path).toBe('$.output.filenameRoot');
    }
  });
});

describe('procedures', () => {
  const offered = (name, more = {}) => ({ '@type': 'extractProcValueOutputColumn', name, ...more });
  test('InLineVectorValuesEP gives a row for each element, and keeps a fact that has none', async () => {
    const query = search({ condition: { AsOfDate: NEXT_DAY, TradeId: { $in: ['T1', 'T3'] } } });
    const columns = [
      field('TradeId'),
      offered('index'),
      offered('value', { format: '##.##', valueIfNull: 'NONE' }),
    ];
    const extractionProcedure = { pluginKey: 'InLineVectorValuesEP', properties: {} };
    expect(sorted(await extract(server, order(query, columns, { extractionProcedure })))).toEqual([
      'TradeId,index,value',
      'T1,0,1.5',
      'T1,1,-2',
      'T3,,NONE',
    ]);
  });

  test("a customer's own can drop rows and add values", async () => {
    server.get(ExtractionProcedures).register('Long', {
      prepare: ({ properties }) => ({
        reads: ['MV'],
        offers: { side: 'text' },
        expand: ([amount]) => (amount.startsWith('-') ? [] : [{ side: properties.word }]),
      }),
    });
    const extractionProcedure = { pluginKey: 'Long', properties: { word: 'long' } };
    const body = order(aggregates('Desk=FICC;Currency=[*]'), [level('Currency'), offered('side')], {
      extractionProcedure,
    });
    expect(await extract(server, body)).toEqual(['Currency,side', 'EUR,long']);
  });
});

describe('a wrong order is refused with the path of its fault', () => {
  const MV = [measure('MV')];
  test.each([
    ['$', 'Expected an object', 'text'],
    ['$', 'from 1 to 100 orders', []],
    ['$.name', 'required', { ...DESKS, name: undefined }],
    ['$.priority', 'VERY_LOW', { ...DESKS, priority: 'URGENT' }],
    ['$.queries', 'at least one', { ...DESKS, queries: [] }],
    ['$.queries[0].@type', 'GetAggregatesQuery', order({ '@type': 'Sql' }, MV)],
    ['$.queries[0].pivotId', 'Did you mean "Exposure"', order(aggregates('', { pivotId: 'Exposur' }), MV)],
    ['$.queries[0].pivotId', 'pivotId or a storeName', order(search({ pivotId: '' }), [])],
    ['$.queries[0].storeName', 'no store', order(search({ storeName: 'Nothing' }), [])],
    ['$.queries[0].locations[1]', 'no level "Dsk"', order(aggregates(['', 'Dsk=A']), MV)],
    ['$.queries[0].locations[0]', 'must start with AllMember', order(aggregates('FICC|EUR'), MV)],
    ['$.queries[0].locations[0]', 'below the last level', order(aggregates('AllMember\\a\\b\\c'), MV)],
    ['$.queries[0].locations[0]', 'is slicing', order(aggregates('AllMember|AllMember|AllMember'), MV)],
    ['$.queries[0].locations[0]', 'twice', order(aggregates('Desk=A;Desk=B'), MV)],
    ['$.queries[0].locations[0]', 'cannot be a member', order(aggregates('AsOfDate=yesterday'), MV)],
    ['$.queries[0].locations[0]', '{{DESK}} has no value', order(aggregates('Desk={{DESK}}'), MV)],
    [
      '$.queries[0].measureSelections[0]',
      'no measure',
      order(aggregates('', { measureSelections: ['PV01'] }), MV),
    ],
    ['$.queries[0].context.view', 'one of', order(aggregates('', { context: { view: 'final' } }), MV)],
    ['$.queries[0].context.asOfDate', 'AsOfDate=', order(aggregates('', { context: { asOfDate: DAY } }), MV)],
    [
      '$.queries[0].context.scope',
      'subCubeProperties',
      order(aggregates('', { context: { scope: 'Desk=A' } }), MV),
    ],
    ['$.queries[0].locations[0]', '{{my desk}} has no value', order(aggregates('Desk={{ my desk }}'), MV)],
    ['$.queries[0].context', 'none', order(aggregates('', { context: { task: 'none' } }), MV)],
    [
      '$.queries[0].context.subCubeProperties',
      'no level',
      order(aggregates('', { context: { subCubeProperties: 'X=1' } }), MV),
    ],
    ['$.queries[0].mdx', 'ine 1', order(mdx('SELECT FORM [Exposure]'), MV)],
    ['$.queries[0].mdx', 'Nowhere', order(mdx('SELECT [Nowhere].Members ON 0 FROM [Exposure]'), MV)],
    [
      '$.queries[0].mdx',
      'does not select',
      order(mdx('SELECT NON EMPTY [Measures].[Half] ON 0 FROM [Exposure]'), MV),
    ],
    [
      '$.queries[0].cellsOnly',
      'must be false',
      order(mdx('SELECT FROM [Exposure]', { cellsOnly: true }), MV),
    ],
    [
      '$.queries[0].condition.$or[0].Tnor',
      'Did you mean "Tenor"',
      order(search({ condition: { $or: [{ Tnor: 1 }] } }), []),
    ],
    [
      '$.queries[0].condition.TradeId.$like',
      'not a regular expression',
      order(search({ condition: { TradeId: { $like: '(' } } }), []),
    ],
    ['$.queries[1].@type', 'of one type', order([aggregates(''), mdx('SELECT FROM [Exposure]')], MV)],
    ['$.queries[1]', 'one cube or store', order([search(), search({ pivotId: 'Notes' })], [])],
    [
      '$.output.columns[0].name',
      'every query',
      order([aggregates(''), aggregates('', { measureSelections: ['Half'] })], MV),
    ],
    ['$.output.columns', 'at least one column', order(aggregates(''), [])],
    [
      '$.output.columns[0].levelName',
      'no level',
      order(aggregates(''), [level('Desk', { dimensionName: 'Currency' })]),
    ],
    [
      '$.output.columns[0].hierarchyName',
      'no hierarchy',
      order(aggregates(''), [{ '@type': 'lowestLevel', hierarchyName: 'Bks' }]),
    ],
    ['$.output.columns[0].name', 'Only a query for facts', order(aggregates(''), [field('MV')])],
    ['$.output.columns[0].name', 'no field', order(search(), [field('Notional')])],
    ['$.output.columns[0].name', 'gives no measure', order(search(), MV)],
    [
      '$.output.columns[0].name',
      'offers',
      order(search(), [{ '@type': 'extractionProcedureValue', name: 'index' }]),
    ],
    [
      '$.output.columns[0].format',
      'not a number pattern',
      order(aggregates(''), [measure('MV', { format: '0.0.0' })]),
    ],
    [
      '$.output.extractionProcedure.pluginKey',
      'InLineVectorValuesEP',
      withOutput({ extractionProcedure: { pluginKey: 'InLineVectorValues' } }),
    ],
    [
      '$.queries[0].contextValues',
      'another name of "context"',
      order(aggregates('', { context: {}, contextValues: { view: 'approved' } }), MV),
    ],
    ['$.deeOutput', 'another name of "output"', { ...DESKS, deeOutput: DESKS.output }],
    ['$.deeOutput.maxRowsPerFile', 'above 0', { ...DESKS, output: null, deeOutput: { maxRowsPerFile: 0 } }],
    [
      '$[1].deeCsvOutput.locale',
      'not a known locale',
      [DESKS, { ...DESKS, output: undefined, deeCsvOutput: { ...DESKS.output, locale: 'xx' } }],
    ],
    [
      '$.queries[0].filter.$or[0].Tnor',
      'Did you mean "Tenor"',
      order(search({ filter: { $or: [{ Tnor: 1 }] } }), []),
    ],
    ['$.queries[0].MDX', 'ine 1', order({ '@type': 'MdxQuery', MDX: 'SELECT FORM [Exposure]' }, MV)],
    ['$.output.maxRowPerFile', 'Did you mean "maxRowsPerFile"', withOutput({ maxRowPerFile: 1 })],
    ['$.output.maxRowsPerFile', 'above 0', withOutput({ maxRowsPerFile: 0 })],
    ['$.output.csvSeparator', 'no quote', withOutput({ csvSeparator: '"' })],
    ['$.output.locale', 'not a known locale', withOutput({ locale: 'xx' })],
    [
      '$.output.compressionType',
      'compressed within',
      withOutput({ '@type': 'xlsxOutput', compressionType: 'GZIP' }),
    ],
    ['$.output.filenameRoot', 'within the output folder', withOutput({ filenameRoot: '../desks' })],
    ['$.output.filenameRoot', 'within the output folder', withOutput({ filenameRoot: '/desks' })],
    ['$.output.filenameRoot', 'not a folder', withOutput({ filenameRoot: 'missing/desks' })],
    ['$.output.filenameRoot', 'not a date conversion', withOutput({ filenameRoot: 'desks%s' })],
  ])('%s: %s', async (path, words, body) => {
    const reply = await server.as('maker').send('POST', `${DEE}/submitOrders`, body);
    expect([reply.status, reply.body.status]).toEqual([400, 'error']);
    const [fault] = reply.body.data.errorChain;
    expect(fault.message).toContain(words);
    expect([fault.path, fault.message.split(': ')[0]]).toEqual([path, path]);
  });
});

describe('templates', () => {
  const submit = (templateOrderName, templatePlaceholders = {}) =>
    extract(server, { templateOrderName, templatePlaceholders }, 'maker', 'submitTemplateOrders');
  const add = (name, template) => server.as('admin').ok('PUT', `${DEE}/addTemplateOrder/${name}`, template);

  test('fill the location, the file name and the tailored header', async () => {
    await add(
      'desk',
      order(aggregates('AsOfDate={{COB_DATE}};Desk={{DESK}}'), [measure('MV')], {
        filenameRoot: '{{DESK}}-{{COB_DATE}}',
        tailoredColumnsHeader: ['Desk {{DESK}}'],
        hasHeader: false,
      }),
    );
    expect(await submit('desk', { COB_DATE: '20260316', DESK: 'FICC' })).toEqual(['Desk FICC', '90.000']);
    for (const DESK of ['[*]', 'AllMember', 'FICC;Currency=EUR'])
      expect(await submit('desk', { COB_DATE: DAY, DESK })).toEqual([`Desk ${DESK}`]);
    const task = await run(
      server,
      { templateOrderName: 'desk', templatePlaceholders: { COB_DATE: DAY, DESK: '../%s' } },
      'maker',
      'submitTemplateOrders',
    );
    expect(task.files[0].name).toBe(`_._%s-${DAY}.csv`);
    expect(await server.as('maker').items('extraction-templates')).toEqual([
      { name: 'desk', placeholders: ['COB_DATE', 'DESK'] },
    ]);
  });

  test('fill MDX with one name, and refuse a missing value', async () => {
    await add(
      'mdx',
      order(mdx('SELECT [Measures].[MV] ON 0, {[Books].[Desk].[{{DESK}}]} ON 1 FROM [Exposure]'), [
        level('Desk'),
        measure('MV'),
      ]),
    );
    expect(await submit('mdx', { DESK: 'RATES' })).toEqual(['Desk,MV', 'RATES,1234.500']);
    await expect(submit('mdx', { DESK: 'RATES], [Books].[Desk].[FICC' })).rejects.toThrow(
      /400.*\$\.queries\[0\]\.mdx/,
    );
    await expect(submit('mdx')).rejects.toThrow('$.queries[0].mdx: The placeholder {{DESK}} has no value');
  });

  test('are checked for their shape alone when added, and only by administrators', async () => {
    const columns = [
      field('unknown'),
      { '@type': 'lowestLevelOutputColumn', dimensionName: 'd', hierarchyName: 'h' },
    ];
    const template = { ...order(mdx('select * from [cube]'), columns), maxMdxNbRetries: 2 };
    expect(await server.as('admin').post(`${DEE}/addTemplateOrder/loose`, template)).toEqual({
      status: 'success',
      data: null,
    });
    await expect(add('broken', { name: 'x' })).rejects.toThrow('$.queries: It is required');
    expect(await server.as('maker').send('PUT', `${DEE}/addTemplateOrder/x`, template)).toMatchObject({
      status: 403,
      body: { status: 'error' },
    });
    await server.as('admin').ok('DELETE', `${DEE}/removeTemplateOrder/loose`);
    await expect(submit('loose')).rejects.toThrow('$.templateOrderName: There is no template');
  });

  test('come from a folder too, whose faults stop the start', async () => {
    const folder = join(server.dataDir, 'templates');
    const config = [BANK, { 'data.extraction.templates.base.dir.path': folder }];
    await mkdir(folder);
    await writeFile(join(folder, 'daily.json'), '{"name": "x"}');
    await expect(server.restart({ config })).rejects.toThrow('The extraction template daily: $.queries');
    await writeFile(join(folder, 'daily.json'), `\ufeff${JSON.stringify(DESKS)}`, 'utf16le');
    await server.restart({ config });
    expect(await submit('daily')).toHaveLength(4);
    expect(await submit('Test order')).toHaveLength(4);
    expect(await submit('mdx', { DESK: 'RATES' })).toHaveLength(2);
    expect((await server.as('admin').send('DELETE', `${DEE}/removeTemplateOrder/daily`)).status).toBe(409);
  });
});
