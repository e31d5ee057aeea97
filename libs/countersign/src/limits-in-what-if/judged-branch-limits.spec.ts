import { TestServer } from 'countersign/testing';

const DATE = '2026-03-16';
const RISK = {
  stores: {
    Books: {
      'parent-child': { child: 'Node', parent: 'Parent', depth: 2 },
      fields: { Node: 'string', Parent: 'string' },
    },
    Trades: {
      key: ['Book'],
      'as-of-field': 'AsOfDate',
      fields: { Book: 'string', MV: 'decimal' },
      references: { Books: { Book: 'Node' } },
      feeds: { FRONT: {}, LOANS: {} },
    },
  },
  cubes: {
    Exposure: { store: 'Trades', dimensions: { Desk: 'Books.Level 1' }, measures: { MV: { sum: 'MV' } } },
  },
};

let server: TestServer;

beforeAll(async () => {
  server = await TestServer.start({ config: [{ servers: { Risk: RISK } }] });
});
afterAll(() => server?.stop());

it('lists every place that waits for a feed, provisional breaches first, and warns', async () => {
  const load = (path, ...rows) =>
    server.feed.post(`servers/Risk/stores/${path}`, Buffer.from(rows.join('\n')));
  await load('Books/loads', 'Node,Parent', 'B1,FX', 'B2,FX', 'B3,RATES', 'B4,CREDIT');
  await load(`Trades/loads?feed=FRONT&asOfDate=${DATE}`, 'Book,MV', 'B1,60', 'B2,1', 'B3,60', 'B4,1');
  const { id: structureId } = await server.feed.post('limit-structures', {
    ...{ name: 'Desks', server: 'Risk', cube: 'Exposure', measure: 'MV', scopeKeys: ['Desk'] },
    ...{ pollingFrequency: 'INTRADAY', kpiType: 'GREATER_THAN' },
  });
  await server.feed.post('limits', { structureId, scope: 'Desk=*', limitValue: 100, startDate: DATE });
  const maker = server.as('maker');
  const tree = { name: 'RATES', children: [{ name: 'B1' }] };
  await maker.post('what-if/book-moves', { server: 'Risk', store: 'Books', branch: 'plan', tree });

  expect(await maker.post('what-if/branches/Risk/plan/comparison', { cube: 'Exposure' })).toMatchObject({
    limits: [
      { location: 'Desk=RATES', branch: { status: 'INCOMPLETE', provisionalStatus: 'BREACH' } },
      { location: 'Desk=CREDIT', branch: { status: 'INCOMPLETE', provisionalStatus: 'PASS' } },
      { location: 'Desk=FX' },
    ],
    warnings: [expect.stringContaining('A feed is missing')],
  });
});
