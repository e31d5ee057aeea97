import { SYSTEM_CALLER } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { csv, DAY, lines, loadBank, loadPath, NEXT_DAY, RISK, TRADE_HEADER } from '../bank.fixture.js';
import { collectRows } from '../engine/text-rows.js';
import { parseScope } from '../scopes/index.js';
import { FactBranches } from '../views/fact-branches.js';
import { CubeQueriesService } from './cube-queries.service.js';
import type { Cells } from './cube-query.js';

let server: TestServer;
const users = {
  rates: { password: TEST_PASSWORD, roles: ['ROLE_RATES'] },
  wider: { password: TEST_PASSWORD, roles: ['ROLE_RATES', 'ROLE_YEN'] },
};
const moved = {
  open: async () =>
    new Map([
      [
        'Books',
        [
          { BookId: 'B1', Desk: 'RATES' },
          { BookId: 'Lost', Desk: 'FOUND' },
        ],
      ],
    ]),
};

beforeAll(async () => {
  server = await TestServer.start({
    config: [
      { servers: { Risk: RISK }, security: { users }, cube: { 'max-cells': 20, 'max-scope-length': 200 } },
    ],
    overrides: [{ provide: FactBranches, useValue: moved }],
  });
  await loadBank(server.feed);
  await server.feed.post(
    loadPath('Trades', 'asOfDate=2026-03-13'),
    csv(TRADE_HEADER, 'T1,B1,EUR,2,2027-01-15,9'),
  );
});
afterAll(() => server.stop());

const ask = (query: object, cube?: string) => lines(server.feed, query, cube);
const send = (query: object) => server.feed.send('POST', 'servers/Risk/cubes/Exposure/query', query);
const cells = (query: object) =>
  server
    .get(CubeQueriesService)
    .cells({ server: 'Risk', cube: 'Exposure', measures: ['MV'], ...query }, SYSTEM_CALLER);
const printed = ({ rowCount, totals, members, measures }: Cells) =>
  Array.from({ length: rowCount }, (_, row) =>
    [...(totals ? [totals] : []), ...members, ...measures.map(({ values }) => values)]
      .map((column) => column[row])
      .join(' '),
  ).sort();

describe('a query', () => {
  it('groups through chained references and drops no fact', async () => {
    expect(await ask({ levels: ['Region', 'Desk'], measures: ['MV', 'contributors.COUNT'] })).toEqual([
      'America RATES 1000 1',
      'Europe FICC 50.3 3',
      'N/A N/A 7 1',
    ]);
  });

  it('computes every plain kind of measure', async () => {
    expect(
      await ask({ scope: 'Desk=FICC', measures: ['Least', 'Most', 'Mean', 'Books', 'Spread', 'MV in EUR'] }),
    ).toEqual(['-50 100.1 16.766666666667 2 150.1 54.6827165']);
  });

  it('makes a cell with a missing rate an error, in formulas too', async () => {
    const { body } = await send({ levels: ['Currency'], measures: ['MV', 'MV in EUR', 'Implied rate'] });
    expect(body.rows).toEqual([
      { Currency: 'USD', MV: '950', 'MV in EUR': '866.7283865', 'Implied rate': '0.91234567' },
      { Currency: 'EUR', MV: '100.3', 'MV in EUR': '100.3', 'Implied rate': '1' },
      { Currency: 'JPY', MV: '7', 'MV in EUR': null, 'Implied rate': null },
    ]);
    expect(body.errors.map(({ row, measure }) => [row, measure])).toEqual([
      [2, 'MV in EUR'],
      [2, 'Implied rate'],
    ]);
    expect(await ask({ measures: ['MV in EUR'] })).toEqual(['null']);
  });

  it.each([
    ['', '1057.3'],
    ['Book=[B1 + B10]|Currency=USD', '950'],
    ['Desk<>FICC', '1007'],
    ['Desk=N/A', '7'],
    ['Desk&<>[N/A + RATES]', '50.3'],
    ['Book=*|Desk=AllMember', '1057.3'],
    ['Tenor=02', '100.3'],
    ['Tenor=N/A', '7'],
    ['Maturity<>2027-01-15', '957'],
    ['Desk@Books@Booking=RATES', '1000'],
    ['AsOfDate=2026-03-13', '9'],
    ['AsOfDate=*', '1057.3'],
  ])('filters by "%s"', async (scope, total) => {
    expect(await ask({ scope, measures: ['MV'] })).toEqual([total]);
  });

  it.each([{ scope: 'Desk=ficc' }, { scope: "Desk=x' OR '1'\\='1" }, { asOfDate: NEXT_DAY }])(
    'gives no rows for %j',
    async (query) => {
      expect(await ask({ ...query, measures: ['MV', 'contributors.COUNT'] })).toEqual([]);
    },
  );

  it('reads every date only when it groups by date', async () => {
    expect(await ask({ levels: ['AsOfDate'], measures: ['MV'] })).toEqual(['2026-03-13 9', `${DAY} 1057.3`]);
  });

  it.each([
    ['Book', ['B1', 'B2', 'B10', 'Lost']],
    ['Tenor', ['2', '10', '1200', 'N/A']],
    ['Currency', ['USD', 'EUR', 'JPY']],
    ['Maturity', ['2030-06-01', '2027-01-15', '2026-12-31', 'N/A']],
  ])('orders the members of %s', async (level, members) => {
    expect(await ask({ levels: [level], measures: [] })).toEqual(members);
  });

  it('sums doubles exactly, and groups the word N/A with empty members', async () => {
    await server.feed.post(
      loadPath('Ticks'),
      csv('Symbol,Open,Price', 'N/A,yes,0.1', ',true,0.2', 'X,no,1e3'),
    );
    expect(await ask({ levels: ['Symbol', 'Open'], measures: ['Price'] }, 'Prices')).toEqual([
      'X false 1000',
      'N/A true 0.3',
    ]);
  });

  it.each([
    [{ levels: ['Dsk'], measures: ['MV'] }, 400, 'Did you mean "Desk"?'],
    [{ measures: ['Mv'] }, 400, 'Did you mean "MV"?'],
    [{ scope: 'Tenor=long', measures: ['MV'] }, 400, '"long" cannot be a member of Tenor'],
    [{ levels: ['Trade'], measures: ['MV', 'Most', 'Least', 'Mean', 'Books'] }, 413, 'cube.max-cells'],
    [{ scope: `Desk=${'x'.repeat(200)}`, measures: ['MV'] }, 413, 'cube.max-scope-length'],
    [{ task: 'none', measures: ['MV'] }, 404, 'task'],
  ])('refuses %j', async (query, status, detail) => {
    expect(await send(query)).toMatchObject({ status, body: { detail: expect.stringContaining(detail) } });
  });

  it("reads a branch's reference rows in place of the live ones", async () => {
    expect(await ask({ branch: 'moved', levels: ['Desk'], measures: ['MV'] })).toEqual([
      'FICC 0.2',
      'FOUND 7',
      'RATES 1050.1',
    ]);
  });
});

describe('restrictions', () => {
  it('confine totals, whatever another caller has had cached', async () => {
    const query = { measures: ['MV'] };
    expect(await ask(query)).toEqual(['1057.3']);
    expect(await lines(server.as('rates'), query)).toEqual(['1000']);
    expect(await lines(server.as('wider'), query)).toEqual(['1007']);
    expect(await lines(server.as('rates'), { ...query, scope: 'Desk=FICC' })).toEqual([]);
  });

  it('hold on a branch that moves other facts inside them', async () => {
    const query = { branch: 'moved', levels: ['Desk', 'Book'], measures: ['MV'] };
    expect(await lines(server.as('rates'), query)).toEqual(['RATES B10 1000']);
    expect(await lines(server.as('wider'), query)).toEqual(['FOUND Lost 7', 'RATES B10 1000']);
  });

  it('show nothing of a cube that lacks their level', async () => {
    await server.feed.post(loadPath('Ticks'), csv('Symbol,Open,Price', 'X,no,1'));
    expect(await lines(server.as('rates'), { measures: ['Price'] }, 'Prices')).toEqual([]);
  });

  it('confine the facts themselves', async () => {
    const caller = { name: 'rates', identity: 'rates', kind: 'person', roles: ['ROLE_RATES'] } as const;
    const snapshot = await server.get(CubeQueriesService).snapshot({ server: 'Risk' }, caller);
    const facts = snapshot.facts({ cube: 'Exposure', fields: ['TradeId', 'Books.Owner', 'Maturity', 'MV'] });
    expect(await collectRows(facts)).toEqual([['T4', 'Swaps', null, '1000']]);
  });
});

describe('for other libraries', () => {
  it('answers overlapping totals in one pass', async () => {
    const totals = ['Book&=[B1 + B2]', 'Book&<>B1', 'Book&=[B1 + B10]|Tenor<>2', '', 'Book=None'].map(
      parseScope,
    );
    expect(printed(await cells({ levels: ['Currency'], measures: ['MV', 'Books', 'Mean'], totals }))).toEqual(
      [
        '0 EUR 100.3 2 50.15',
        '0 USD -50 1 -50',
        '1 EUR 0.2 1 0.2',
        '1 JPY 7 1 7',
        '1 USD 1000 1 1000',
        '2 USD 950 2 475',
        '3 EUR 100.3 2 50.15',
        '3 JPY 7 1 7',
        '3 USD 950 2 475',
      ],
    );
    expect(printed(await cells({ measures: ['Books'], totals: [[]] }))).toEqual(['0 4']);
  });

  it('adds extra facts with their references, and stores nothing', async () => {
    const query = {
      levels: ['Desk'],
      measures: ['MV in EUR'],
      scope: 'Desk=RATES',
      extraFacts: [{ BookId: 'B10', Currency: 'EUR', MV: 0.00005 }],
    };
    expect(printed(await cells(query))).toEqual(['RATES 912.34577']);
    expect(printed(await cells({ ...query, onlyExtraFacts: true }))).toEqual(['RATES 0.0001']);
    expect(printed(await cells({ ...query, extraFacts: [] }))).toEqual(['RATES 912.34567']);
  });

  it.each([
    [{ Mv: 1 }, 'Did you mean "MV"'],
    [{ MV: 'much' }, 'does not fit MV'],
    [{ MV: 1e15 }, 'does not fit MV'],
    [{ AsOfDate: NEXT_DAY }, 'the request is for'],
  ])('refuses the extra fact %j', (fact, reason) =>
    expect(cells({ extraFacts: [fact] })).rejects.toThrow(reason),
  );

  it('keeps a snapshot as it was, while new queries see a load', async () => {
    const snapshot = await server.get(CubeQueriesService).snapshot({ server: 'Risk' }, SYSTEM_CALLER);
    const query = { cube: 'Exposure', asOfDate: '2026-03-13', measures: ['MV', 'Most'] };
    await server.feed.post(
      loadPath('Trades', 'asOfDate=2026-03-13'),
      csv(TRADE_HEADER, 'T1,B1,EUR,2,2027-01-15,11'),
    );
    expect(printed(await snapshot.cells(query))).toEqual(['9 9']);
    expect(printed(await cells(query))).toEqual(['11 11']);
  });
});
