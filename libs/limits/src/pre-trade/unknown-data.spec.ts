import { csvFile, TEST_PASSWORD, TestServer } from 'countersign/testing';

const [MONDAY, TUESDAY] = ['2026-03-02', '2026-03-03'];
const text = (...names) => Object.fromEntries(names.map((name) => [name, 'string']));
const RISK = {
  restrictions: { ROLE_CREDIT: 'Desk=Credit' },
  stores: {
    Tree: { 'parent-child': { child: 'Node', parent: 'Parent', depth: 3 }, fields: text('Node', 'Parent') },
    Parties: { key: ['Party'], fields: text('Party', 'Rating') },
    Trades: {
      key: ['Id'],
      'as-of-field': 'AsOfDate',
      fields: { ...text('Id', 'Book', 'Party', 'Product', 'Region'), MV: 'decimal', Vega: 'decimal' },
      references: { Tree: { Book: 'Node' }, Parties: { Party: 'Party' } },
    },
  },
  cubes: {
    Trading: {
      store: 'Trades',
      dimensions: {
        Books: [
          { name: 'Desk', field: 'Level 2' },
          { name: 'Book', field: 'Level 3' },
        ],
        ...Object.fromEntries(['Party', 'Rating', 'Product', 'Region'].map((level) => [level, level])),
      },
      measures: { MV: { sum: 'MV' }, Vega: { sum: 'Vega' } },
    },
  },
};
const LIMITS = {
  book: ['Book', 'Book=Swaps', 1000],
  party: ['Party', 'Party=Bank 08', 5000],
  rating: ['Rating', 'Rating=*', 5000],
  product: ['Product', 'Product=Swap', 5000],
  region: ['Desk|Region', 'Desk=Rates|Region=*', 5000],
  dated: ['Book|AsOfDate', `Book=Bonds|AsOfDate=${TUESDAY}`, 100],
};
const TRADE = { Book: 'Swaps', Party: 'Bank 08', Product: 'Swap', Region: 'Asia', MV: 1 };

describe.each([false, true])('with controls.strict %s', (strict) => {
  let server: TestServer;
  const check = (change = {}, caller = 'maker', more = {}) =>
    server.as(caller).post('pre-trade-checks', {
      server: 'Risk',
      store: 'Trades',
      facts: [{ ...TRADE, ...change }],
      ...more,
    });
  const listed = ({ unchecked }) =>
    unchecked.map(({ structureId, field, value, nearest }) => [structureId, field, value, nearest]);
  const wouldBeRefused = (warnings) => warnings.some((each) => each.includes('controls.strict'));

  beforeAll(async () => {
    const users = {
      credit: { password: TEST_PASSWORD, roles: ['ROLE_USERS', 'ROLE_CREDIT'] },
      narrow: { password: TEST_PASSWORD, roles: ['ROLE_USERS', 'ROLE_NARROW'] },
    };
    const permissions = { Risk: { 'role-permissions': { ROLE_NARROW: { 'structure-ids': ['party'] } } } };
    const limits = { evaluation: { automatic: false }, 'data-access-control': permissions };
    server = await TestServer.start({
      config: [{ servers: { Risk: RISK }, controls: { strict }, security: { users }, limits }],
    });
    const load = (store, query, ...rows) =>
      server.feed.post(
        `servers/Risk/stores/${store}/loads${query}`,
        csvFile(rows.map((row) => row.split(','))),
      );
    const desks = ['Rates,Bank', 'Credit,Bank', 'Swaps,Rates', 'Bonds,Credit'];
    await load('Tree', '', 'Node,Parent', 'Bank,', ...desks);
    await load('Parties', '', 'Party,Rating', 'Bank 08,A', 'Bank 18,B', 'Unrated,');
    const trades = ['1,Swaps,Bank 08,Swap,Asia,900', '2,Bonds,Bank 18,Bond,Asia,90'];
    await load(
      'Trades',
      `?asOfDate=${MONDAY}`,
      'Id,Book,Party,Product,Region,MV,Vega',
      ...trades.map((trade) => `${trade},0`),
    );
    for (const [id, [keys, scope, limitValue]] of Object.entries(LIMITS)) {
      await server.feed.post('limit-structures', {
        ...{ id, name: id, server: 'Risk', cube: 'Trading', measure: 'MV', scopeKeys: keys.split('|') },
        ...{ pollingFrequency: 'INTRADAY', kpiType: 'GREATER_THAN' },
      });
      await server.feed.post('limits', { structureId: id, scope, limitValue, startDate: '2026-01-01' });
    }
  });
  afterAll(() => server.stop());

  it('gives the headroom before and after a trade that every structure places', async () => {
    const answer = await check({ MV: 40 });
    expect(answer).toMatchObject({ allowed: true, factsDate: MONDAY, unchecked: [], warnings: [] });
    expect(answer.results[0]).toMatchObject({ valueBefore: '900', headroomBefore: '100', headroom: '60' });
  });

  it.each([
    [{ Book: 'swaps' }, ['book', 'dated', 'region'], 'Book', 'swaps', 'Swaps'],
    [{ Book: '' }, ['book', 'dated', 'region'], 'Book', null, null],
    [{ Book: 'Rates' }, ['book', 'dated'], 'Book', 'Rates', null],
    [{ Book: 'Bank' }, ['book', 'dated', 'region'], 'Book', 'Bank', null],
    [{ Party: 'Bank 8' }, ['party', 'rating'], 'Party', 'Bank 8', 'Bank 08'],
    [{ Party: 'Unrated' }, ['rating'], 'Rating', null, null],
    [{ Product: undefined }, ['product'], 'Product', null, null],
    [{ Product: 'swap' }, ['product'], 'Product', 'swap', 'Swap'],
    [{ Region: 'ASIA' }, ['region'], 'Region', 'ASIA', 'Asia'],
  ])('lists the structures that cannot place %j', async (change, structures, ...fault) => {
    const answer = await check(change);
    expect(listed(answer)).toEqual(structures.map((id) => [id, ...fault]));
    expect([answer.allowed, wouldBeRefused(answer.warnings)]).toEqual([!strict, !strict]);
  });

  it.each([{ Product: 'Option' }, { Region: 'Africa' }, { Book: 'Bonds', Region: '' }])(
    'places %j, which is new or which no limit needs',
    async (change) => {
      expect(await check(change)).toMatchObject({ allowed: true, unchecked: [], warnings: [] });
    },
  );

  it('does not trust a fact that lacks one of the amounts which its limits measure', async () => {
    await server.feed.post('limit-structures', {
      ...{ id: 'vega', name: 'vega', server: 'Risk', cube: 'Trading', measure: 'Vega', scopeKeys: ['Party'] },
      ...{ pollingFrequency: 'INTRADAY', kpiType: 'GREATER_THAN' },
    });
    await server.feed.post('limits', {
      structureId: 'vega',
      scope: 'Party=Bank 18',
      limitValue: 1,
      startDate: '2026-01-01',
    });
    const answer = await check({ Party: 'Bank 18' });
    expect([answer.allowed, answer.warnings]).toEqual([!strict, [expect.stringContaining('has no Vega')]]);
    expect(await check({ Party: 'Bank 18', Vega: 0 })).toMatchObject({ allowed: true, warnings: [] });
  });

  it('says which of several facts it could not place', async () => {
    const { unchecked } = await check({}, 'maker', { facts: [TRADE, { ...TRADE, Product: '' }, TRADE] });
    expect(unchecked).toMatchObject([{ structureId: 'product', index: 1 }]);
  });

  it('suggests no hidden member and names no hidden structure, and weighs them all the same', async () => {
    const toldOf = async (Book) => listed(await check({ Book }, 'credit')).filter(([id]) => id === 'book');
    // Under strict controls the restriction hides a structure that has no place inside it.
    expect(await toldOf('swaps')).toEqual(strict ? [] : [['book', 'Book', 'swaps', null]]);
    expect(await toldOf('bonds')).toEqual(strict ? [] : [['book', 'Book', 'bonds', 'Bonds']]);
    const answer = await check({ Book: 'swaps' }, 'narrow');
    expect(answer).toMatchObject({ allowed: !strict, unchecked: [] });
    expect(answer.warnings).toEqual([expect.stringContaining('that you may not see')]);
  });

  it('does not trust a date with no facts on it or before it', async () => {
    const answer = await check({}, 'maker', { asOfDate: '2026-02-02' });
    expect(answer).toMatchObject({ allowed: !strict, factsDate: null });
    expect(answer.warnings).toEqual([expect.stringContaining('no facts for 2026-02-02 or before')]);
  });

  it('judges a new day against the latest one that has facts, by the limits of the new day', async () => {
    await server.feed.ok('PUT', 'as-of-date', { asOfDate: TUESDAY });
    for (let again = 0; again < 5; again++) {
      const answer = await check({ MV: 500 });
      expect(answer).toMatchObject({ allowed: false, asOfDate: TUESDAY, factsDate: MONDAY });
      expect(answer.results[0]).toMatchObject({ valueBefore: '900', value: '1400', blocks: true });
      expect((await check({ Book: 'Bonds', MV: 11 })).results[0]).toMatchObject({
        location: `Book=Bonds|AsOfDate=${TUESDAY}`,
        value: '101',
        blocks: true,
      });
    }
  });

  it('says so when the as-of date is behind the facts', async () => {
    await server.feed.ok('PUT', 'as-of-date', { asOfDate: MONDAY });
    const file = csvFile([
      ['Id', 'Vega', ...Object.keys(TRADE)],
      ['1', '0', ...Object.values(TRADE)],
    ]);
    await server.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${TUESDAY}`, file);
    expect((await check()).warnings).toEqual([expect.stringContaining(`has facts for ${TUESDAY}`)]);
  });

  it('does not pass over a structure whose cube has left the model', async () => {
    const Risk = { ...RISK, cubes: { Renamed: RISK.cubes.Trading } };
    await server.restart({ config: [{ servers: { Risk }, controls: { strict } }] });
    const { allowed, warnings } = await check();
    expect([allowed, warnings]).toEqual([
      !strict,
      expect.arrayContaining([expect.stringMatching(/its cube/)]),
    ]);
  });
});
