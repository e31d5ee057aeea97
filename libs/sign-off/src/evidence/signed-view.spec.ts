import { CubeQueries, DefaultFactViews, FactViews } from 'countersign/cube';
import { SYSTEM_CALLER } from 'countersign/security';
import { Day, startBank, TRADES } from '../bank.fixture.js';

const DEE = '/connectors/rest/dee/v1';

let server, day: Day, rates, ficc;

// RATES is signed at 1,005, and a trade has come since. FICC is started and not signed.
beforeAll(async () => {
  server = await startBank();
  await (await (await Day.loaded(server)).started('')).approve();
  day = await Day.loaded(server);
  rates = await day.started('Desk=RATES');
  await rates.add('5');
  await rates.approve();
  ficc = await day.started('Desk=FICC');
  await ficc.add('7');
  await day.load([...TRADES, 'T5,B3,USD,20']);
});
afterAll(() => server?.stop());

describe('a query', () => {
  it.each([
    [{ view: 'signed' }, ['1005'], undefined],
    [{ view: 'signed', scope: 'Desk=FICC' }, [], undefined],
    [{ view: 'signed', asOfDate: undefined }, ['1005'], undefined],
    [{ view: 'approved' }, ['875'], 4],
    [{ view: 'approved', scope: 'Desk=RATES' }, ['1025'], 1],
    [{ view: 'approved', scope: 'Sign-off status=APPROVED' }, ['1005'], 0],
    [{ view: 'approved', asOfDate: undefined, levels: ['AsOfDate'], scope: 'Book=B2' }, ['50', '50'], 1],
    [{ view: 'reviewable' }, ['882'], undefined],
  ])('of %j gives %j, and counts %s unsigned facts', async (query, values, unsigned) => {
    const { rows, unsignedFacts } = await day.query(query);
    expect([rows.map(({ MV }) => MV), unsignedFacts]).toEqual([values, unsigned]);
  });

  it('of one task is signed only if that task is approved', async () => {
    expect((await day.query({ view: 'signed', task: rates.id })).rows).toEqual([{ MV: '1005' }]);
    expect((await day.query({ view: 'signed', task: ficc.id })).rows).toEqual([]);
    expect((await day.query({ view: 'approved', task: ficc.id })).unsignedFacts).toBe(3);
  });

  it("counts within the caller's restrictions", async () => {
    expect((await day.query({ view: 'approved' }, 'rates')).unsignedFacts).toBe(1);
  });

  it('finds nothing signed in an undated store, or where no sign-off supplies the views', async () => {
    const query = { view: 'signed', measures: ['contributors.COUNT'] };
    expect((await server.feed.post('servers/Risk/cubes/Undated/query', query)).rows).toEqual([]);
    const plain = await startBank({ overrides: [{ provide: FactViews, useClass: DefaultFactViews }] });
    try {
      const loaded = await Day.loaded(plain);
      expect([
        await loaded.total('signed'),
        (await loaded.query({ view: 'approved' })).unsignedFacts,
      ]).toEqual([undefined, 4]);
    } finally {
      await plain.stop();
    }
  });
});

it('a drill-through and MDX count unsigned facts too', async () => {
  const drill = (view) =>
    server.feed.post('servers/Risk/cubes/Exposure/drill-through', { view, fields: ['TradeId'] });
  expect([(await drill('approved')).unsignedFacts, (await drill('signed')).rows]).toEqual([
    4,
    [{ TradeId: 'T4' }],
  ]);
  const mdx = (text, view) =>
    server.feed.post('/activeviam/pivot/rest/v9/cube/query/mdx', {
      mdx: text,
      context: { server: 'Risk', view },
    });
  const select = 'SELECT [Measures].[MV] ON 0 FROM [Exposure] WHERE [Booking].[Books].[Desk].[RATES]';
  expect(await mdx(select, 'approved')).toMatchObject({ unsignedFacts: 1, cells: [{ value: 1025 }] });
  expect(await mdx(select, 'signed')).toMatchObject({ cells: [{ value: 1005 }] });
  expect(await mdx(`DRILLTHROUGH ${select}`, 'approved')).toMatchObject({ unsignedFacts: 1 });
});

it.each([
  [
    {
      '@type': 'GetAggregatesQuery',
      pivotId: 'Exposure',
      locations: ['Desk=[*]', 'Desk=RATES'],
      measureSelections: ['MV'],
    },
    [3, 2],
  ],
  [
    {
      '@type': 'MdxQuery',
      mdx: 'SELECT [Measures].[MV] ON 0, NON EMPTY [Booking].[Books].[Desk].Members ON 1 FROM [Exposure]',
    },
    [2, 1],
  ],
  [{ '@type': 'SearchFactsQuery', pivotId: 'Exposure' }, [9, 5]],
])('an extract of %j reports its unsigned facts, or leaves them out', async (query, rows) => {
  const columns = query['@type'] === 'SearchFactsQuery' ? undefined : [{ '@type': 'measure', name: 'MV' }];
  const orders = ['approved', 'signed'].map((view) => ({
    name: view,
    queries: [{ ...query, context: { server: 'Risk', view } }],
    output: { '@type': 'fileOutput', columns },
  }));
  const { data: ids } = await server.as('maker').post(`${DEE}/submitOrders`, orders);
  await server.settle();
  const { data: tasks } = await server.as('maker').post(`${DEE}/getTaskListStatus`, ids);
  expect(tasks.map((task) => [task.rows, task.unsignedFacts])).toEqual([
    [rows[0], 4],
    [rows[1], undefined],
  ]);
});

it('a snapshot gives the state at which it was taken, whether or not it had been read', async () => {
  const later = await Day.loaded(server, ['T4,B3,USD,1000']);
  const task = await later.started('Desk=RATES');
  await task.add('500');
  const take = (view) => server.get(CubeQueries).snapshot({ server: 'Risk', view }, SYSTEM_CALLER);
  const read = async (snapshot) =>
    (await snapshot.cells({ cube: 'Exposure', measures: ['MV'] })).measures[0].values[0];
  const snapshots = [
    await take('approved'),
    await take('approved'),
    await take('signed'),
    await take('reviewable'),
  ];
  await read(snapshots[0]);
  await task.add('1');
  await task.approve();
  snapshots.push(await take('signed'));
  await task.act('checker', 'REOPEN', { comment: 'Again' });
  await task.act('maker', 'RESTART');
  await server.settle();
  expect(await Promise.all(snapshots.map(read))).toEqual(['1000', '1000', undefined, '1500', '1501']);
});
