import { TestServer } from 'countersign/testing';
import { DAYS, MDX, startBank, table } from '../bank.fixture.js';

const MV = '[Measures].[MV]';
const DESKS = '[Booking].[Books].[Desk].Members';
const BOOKS = '[Booking].[Books].[Book].Members';
const FICC = '[Booking].[Books].[AllMember].[FICC]';
const CURRENCIES = '[Currency].[Currency].[Currency].Members';
const EUR_OR_USD = 'WHERE {[Currency].[EUR], [Currency].[USD]}';
let server: TestServer;

beforeAll(async () => {
  server = await startBank({ mdx: { 'max-cells': 5000, 'max-drillthrough-rows': 4 } });
});
afterAll(() => server.stop());

const onRows = (set: string, rest = '') => `SELECT ${MV} ON COLUMNS, ${set} ON ROWS FROM [Exposure] ${rest}`;
const calculated = (formula: string, set = DESKS) =>
  `WITH MEMBER [Measures].[X] AS ${formula} SELECT [Measures].[X] ON 0, ${set} ON 1 FROM [Exposure]`;
const send = (mdx: string, context?: object, user = 'viewer') =>
  server.as(user).send('POST', MDX, { mdx, context });

it.each([
  [
    onRows('[Booking].[Books].Members'),
    'AllMember 1150.3|FICC 50.3|B1 50.1|B2 0.2|RATES 1100|B3 1000|B10 100',
  ],
  [onRows(`${FICC}.Children`), 'B1 50.1|B2 0.2'],
  [
    onRows('{[Booking].[Books].[ALL].[AllMember].[RATES], [booking].[b2], [Booking].[Books].[Book].[B1]}'),
    'RATES 1100|B2 0.2|B1 50.1',
  ],
  [
    onRows(
      '{[Booking].[B3].Parent, [Booking].[B2].NextMember, [Booking].[B10].Lag(3), [Booking].[B1].PrevMember}',
    ),
    'RATES 1100|B3 1000|B1 50.1',
  ],
  [onRows('[Booking].[B2]:[Booking].[B10]'), 'B2 0.2|B3 1000|B10 100'],
  [onRows('[Booking].[Books].Levels(1).Members'), 'FICC 50.3|RATES 1100'],
  [onRows('DrilldownLevel([Booking].[Books].DefaultMember)'), 'AllMember 1150.3|FICC 50.3|RATES 1100'],
  [onRows(`Descendants(${FICC}, 1, SELF_AND_BEFORE)`), 'FICC 50.3|B1 50.1|B2 0.2'],
  [onRows(`Hierarchize(Union({[Booking].[B2]}, ${DESKS}, {${FICC}}))`), 'FICC 50.3|B2 0.2|RATES 1100'],
  [onRows(`Except(${BOOKS}, ${FICC}.Children)`), 'B3 1000|B10 100'],
  [onRows(`Order(${BOOKS}, ${MV}, BDESC)`), 'B3 1000|B10 100|B1 50.1|B2 0.2'],
  [onRows(`Order(${BOOKS}, ${MV}, ASC)`), 'B2 0.2|B1 50.1|B10 100|B3 1000'],
  [onRows(`Filter(${BOOKS}, ${MV} > 50 AND NOT ${MV} >= 1000)`), 'B1 50.1|B10 100'],
  [onRows(`{TopCount(${BOOKS}, 1, ${MV}), BottomCount(${BOOKS}, 1, ${MV})}`), 'B3 1000|B2 0.2'],
  [onRows(`TopPercent(${BOOKS}, 90, ${MV})`), 'B3 1000|B10 100'],
  [
    onRows(`Generate(${DESKS}, TopCount([Booking].[Books].CurrentMember.Children, 1, ${MV}))`),
    'B1 50.1|B3 1000',
  ],
  [onRows(`NonEmpty(${BOOKS}, {([Currency].[USD], ${MV})})`), 'B1 50.1|B3 1000'],
  [
    onRows(`${DESKS} * ${CURRENCIES}`),
    'FICC EUR 100.3|FICC R&D [x]|FICC USD -50|RATES EUR|RATES R&D [x] 100|RATES USD 1000',
  ],
  [
    onRows(`NON EMPTY Crossjoin(${DESKS}, ${CURRENCIES})`),
    'FICC EUR 100.3|FICC USD -50|RATES R&D [x] 100|RATES USD 1000',
  ],
  [onRows(DESKS, 'WHERE [Currency].[R&D [x]]]'), 'FICC|RATES 100'],
  [onRows(DESKS, 'WHERE {[Currency].[EUR], [Currency].[USD]}'), 'FICC 50.3|RATES 1000'],
  [onRows(DESKS, `WHERE ([Currency].[EUR], [AsOfDate].[${DAYS[0]}])`), 'FICC 70|RATES'],
  [onRows('[AsOfDate].Members'), `${DAYS[0]} 70|${DAYS[1]} 1150.3`],
  [
    `SELECT ${MV} ON 0, [Booking].[Books].Members ON 1 FROM (SELECT {[Booking].[B2]} ON 0 FROM [Exposure])`,
    'AllMember 0.2|FICC 0.2|B2 0.2',
  ],
  [`WITH SET [Big] AS TopCount(${BOOKS}, 2, ${MV}) ${onRows('[Big]')}`, 'B3 1000|B10 100'],
  [calculated(`${MV} - (${MV}, [AsOfDate].CurrentMember.PrevMember)`), 'FICC -19.7|RATES 1100'],
  [`${calculated(`(${MV}, [Currency].[AllMember])`)} ${EUR_OR_USD}`, 'FICC 50.3|RATES 1100'],
  [`${calculated(`(${MV}, [Currency].CurrentMember)`)} ${EUR_OR_USD}`, 'FICC 50.3|RATES 1000'],
  ...[
    `(${MV}, [Currency].DefaultMember)`,
    `(${MV}, [Currency].[EUR].Parent)`,
    `Sum({[Currency].[AllMember]}, ${MV})`,
    `Aggregate({[Currency].[AllMember]}, ${MV})`,
  ].map((formula) => [`${calculated(formula)} ${EUR_OR_USD}`, 'FICC 50.3|RATES 1100']),
  [`${calculated(`Sum({[Currency].CurrentMember}, ${MV})`)} ${EUR_OR_USD}`, 'FICC 50.3|RATES 1000'],
  [
    calculated(`Aggregate({[Currency].[EUR], [Currency].[USD]}, (${MV}, [Currency].DefaultMember))`),
    'FICC 50.3|RATES 1100',
  ],
  [
    onRows(`NON EMPTY [Tenor].[Tenor].[Tenor].Members * ${CURRENCIES}`, `WHERE ${FICC}.Children`),
    '2 EUR 100.3|10 USD -50',
  ],
  [onRows(`TopPercent(${BOOKS}, 10, -${MV})`), 'B2 0.2|B1 50.1|B10 100'],
  [calculated(`${MV} / 0`), 'FICC|RATES'],
  [calculated(`CASE WHEN ${MV} > 100 THEN 'big' ELSE 'small' END`), 'FICC small|RATES big'],
  [calculated(`IIf(IsEmpty((${MV}, [Currency].[EUR])), -1, 1)`), 'FICC 1|RATES -1'],
  [calculated(`Sum(${CURRENCIES}, [Measures].[Book count])`), 'FICC 3|RATES 2'],
  [calculated(`Aggregate(${CURRENCIES}, [Measures].[Book count])`), 'FICC 2|RATES 2'],
  [calculated("[Booking].CurrentMember.Properties('Owner')", `${FICC}.Children`), 'B1 Credit|B2 Flow'],
  [calculated('[Booking].CurrentMember.Member_Caption'), 'FICC FICC|RATES RATES'],
  [calculated('[Tenor].CurrentMember.MemberValue * 2', '[Tenor].[Tenor].[Tenor].Members'), '2 4|10 20'],
  [calculated('1', `NON EMPTY {${FICC}} * ${CURRENCIES}`), 'FICC EUR 1|FICC R&D [x] 1|FICC USD 1'],
])('%s', async (mdx, expected) => {
  expect(table(await server.as('viewer').post(MDX, { mdx })).join('|')).toBe(expected);
});

it('answers with paths, the slicer as axis -1, and numbers with every digit', async () => {
  const mdx = `WITH MEMBER [Measures].[X] AS ${MV} + 123456789012345678901.5
    SELECT {${MV}, [Measures].[X]} ON 0, {[Booking].[B3], [Booking].[B2]} ON 1 FROM Exposure WHERE [Currency].[EUR]`;
  const { body, bytes } = await send(mdx);
  expect(body.axes.map(({ id }) => id)).toEqual([0, 1, -1]);
  expect(body.axes[1].hierarchies).toEqual([{ dimension: 'Booking', hierarchy: 'Books' }]);
  expect(body.axes[1].positions[1][0].namePath).toEqual(['AllMember', 'FICC', 'B2']);
  expect(body.cells.map(({ ordinal }) => ordinal)).toEqual([1, 2, 3]);
  expect(bytes.toString()).toContain('"value":123456789012345678901.7,');
});

it("shows members and values through the model's formatters, or a FORMAT_STRING", async () => {
  const { body } = await send(`WITH MEMBER [Measures].[Shown] AS ${MV} / 16, FORMAT_STRING = '0.00'
    MEMBER [Measures].[Plain] AS ${MV} / 16
    SELECT {${MV}, [Measures].[Most], [Measures].[Book count], [Measures].[Shown], [Measures].[Plain]} ON 0,
    [Tenor].[10] ON 1 FROM [Exposure] WHERE [AsOfDate].[${DAYS[1]}]`);
  expect(body.cells.map(({ formattedValue }) => formattedValue)).toEqual([
    '1,050.00',
    '1000.0',
    '3',
    '65.62',
    '65.625',
  ]);
  expect(body.axes.slice(1).map(({ positions }) => positions[0][0])).toEqual([
    { namePath: ['AllMember', '10'], captionPath: ['AllMember', '010'] },
    { namePath: [DAYS[1]], captionPath: ['17 Mar 2026'] },
  ]);
});

it('returns a sign-off level from a drill-through', async () => {
  const { body } = await send(
    'DRILLTHROUGH SELECT FROM [Exposure] WHERE [Booking].[B2] RETURN [TradeId], [Source]',
  );
  expect(body.rows).toEqual([['T3', 'Unadjusted']]);
});

it("keeps to the caller's restrictions, in members, totals and facts", async () => {
  const { body } = await send(onRows('[Booking].[Books].Members'), {}, 'rates');
  expect(table(body)).toEqual(['AllMember 1100', 'RATES 1100', 'B3 1000', 'B10 100']);
  const hidden = await send(onRows(FICC), {}, 'rates');
  expect([hidden.status, hidden.body.errorChain[0].message]).toEqual([
    400,
    expect.stringContaining('no level or member [FICC]'),
  ]);
  const facts = await send('DRILLTHROUGH SELECT FROM [Exposure] RETURN [TradeId]', {}, 'rates');
  expect(facts.body.rows.flat().sort()).toEqual(['T4', 'T5']);
});

it('narrows the cube by its context, and refuses a slip in a key', async () => {
  const narrowed = await send(onRows(DESKS), {
    subCubeProperties: 'Currency=EUR',
    'mdx.hiddengrandtotals': '1',
  });
  expect(table(narrowed.body)).toEqual(['FICC 100.3']);
  const earlier = await send(onRows(`NON EMPTY ${DESKS}`), { subCubeProperties: `AsOfDate=${DAYS[0]}` });
  expect(table(earlier.body)).toEqual(['FICC 70']);
  const slip = await send(onRows(DESKS), { veiw: 'approved' });
  expect([slip.status, slip.body.errorChain[0].message]).toEqual([
    400,
    expect.stringContaining('Did you mean "view"?'),
  ]);
});

it('drills through to the facts behind the cells', async () => {
  const { body } =
    await send(`DRILLTHROUGH SELECT ${MV} ON 0, {[Booking].[B1], [Booking].[B3]} ON 1 FROM [Exposure]
    WHERE [Currency].[USD] RETURN MemberValue([TradeId]), Caption([TradeId]), [Booking].[Books].[Desk], ${MV}`);
  expect(body.headers.map(({ name }) => name)).toEqual(['TradeId', 'Desk', 'MV']);
  expect(body.rows.sort().map(([trade, desk, value]) => [trade, desk, Number(value)])).toEqual([
    ['T2', 'FICC', -50],
    ['T4', 'RATES', 1000],
  ]);
  const cut = await send('DRILLTHROUGH MAXROWS 2 SELECT FROM [Exposure]');
  expect([cut.body.rows.length, cut.body.truncated]).toEqual([2, true]);
});

const NUMBERS = `{${Array.from({ length: 20 }, () => BOOKS).join(', ')}}`;
it.each([
  ['SELECT\n  {[Measures].[MV] ON 0 FROM [Exposure]', 400, 'At line 2, column 20'],
  [onRows('[Booking].[Books].[FIC]'), 400, 'Did you mean "FICC"?'],
  [onRows('[Boking].[Books].Members'), 400, 'Did you mean "Booking"?'],
  ['SELECT [Measures].[Book cuont] ON 0 FROM [Exposure]', 400, 'Did you mean "Book count"?'],
  ['SELECT FROM [Exposur]', 400, 'Did you mean "Exposure"?'],
  [onRows(`TopCuont(${BOOKS}, 1)`), 400, 'TopCuont is not supported here. Did you mean "TopCount"?'],
  [onRows(DESKS, `WHERE ${FICC}`), 400, 'also on another axis'],
  ['DRILLTHROUGH SELECT FROM [Exposure] RETURN [Trade Id]', 400, 'Did you mean "TradeId"?'],
  ['DRILLTHROUGH SELECT FROM [Exposure]', 413, 'mdx.max-drillthrough-rows'],
  [calculated('[Measures].[X] + 1'), 413, 'mdx.max-depth'],
  [onRows(`${'{'.repeat(400)}${FICC}${'}'.repeat(400)}`), 413, 'mdx.max-depth'],
  [onRows(`Generate(${NUMBERS}, ${NUMBERS}, ALL)`), 413, 'mdx.max-cells'],
])('refuses %s', async (mdx, status, message) => {
  const reply = await send(mdx);
  expect([reply.status, reply.body.errorChain?.[0].message]).toEqual([
    status,
    expect.stringContaining(message),
  ]);
});

it('cancels a query that runs past its time, and serves others meanwhile', async () => {
  const endless = Array.from({ length: 8 }).reduce((inner) => `Sum(${NUMBERS}, ${inner})`, '1');
  const slow = send(calculated(endless), { queriesTimeLimit: '1' });
  const first = await Promise.race([
    slow.then(() => 'query'),
    server.stranger.get('/health/live').then(() => 'health'),
  ]);
  const { status, body } = await slow;
  expect([first, status, body.errorChain[0].message]).toEqual([
    'health',
    413,
    expect.stringContaining('cancelled after 1 s'),
  ]);
});

it('describes its cubes and its path', async () => {
  const { apis } = await server.stranger.get('/versions/rest');
  const { catalogs } = await server
    .as('viewer')
    .get(`${apis['activeviam/pivot'].versions[0].restPath}/cube/discovery`);
  const [cube] = catalogs[0].cubes;
  expect(
    cube.dimensions.find(({ name }) => name === 'Booking').hierarchies[0].levels.map(({ name }) => name),
  ).toEqual(['ALL', 'Desk', 'Book']);
  expect(cube.defaultMembers.map(({ path }) => path)).toEqual([['contributors.COUNT'], [DAYS[1]]]);
  expect(cube.defaultMembers[1].captionPath).toEqual(['17 Mar 2026']);
  expect(cube.measures.map(({ formatString }) => formatString)).toEqual([
    '#,##0.00',
    '#,##0',
    '0.0',
    '#,##0',
  ]);
});
