import { csvFile, TEST_PASSWORD, TestServer } from 'countersign/testing';
import { BookNodeTreeFilter, ParentChildNodeTreeFilter } from 'countersign/what-if';
import fc from 'fast-check';

const [MONDAY, TUESDAY] = ['2026-03-16', '2026-03-17'];
const tree = { 'parent-child': { child: 'Node', parent: 'Parent', depth: 3 } };
const RISK = {
  stores: {
    Books: { ...tree, fields: { Node: 'string', Parent: 'string', Head: 'string' } },
    Entities: { ...tree, 'as-of-field': 'AsOfDate', fields: { Node: 'string', Parent: 'string' } },
    Trades: {
      key: ['Id'],
      'as-of-field': 'AsOfDate',
      fields: { Id: 'string', Book: 'string', MV: 'decimal', PnL: 'vector' },
      references: { Books: { Book: 'Node' }, Entities: { Book: 'Node' } },
    },
  },
  cubes: {
    Exposure: {
      store: 'Trades',
      dimensions: {
        Booking: [
          { name: 'Bank', field: 'Books.Level 1' },
          { name: 'Desk', field: 'Books.Level 2' },
          { name: 'Unit', field: 'Books.Level 3' },
        ],
        Entity: 'Entities.Level 1',
        Head: 'Head',
      },
      measures: { MV: { sum: 'MV' }, VaR: { 'value-at-risk': 'PnL', confidence: '0.5' } },
    },
  },
  restrictions: { ROLE_RATES: 'Desk=RATES' },
};
const config = [
  {
    servers: { Risk: RISK },
    security: { users: { rates: { password: TEST_PASSWORD, roles: ['ROLE_USERS', 'ROLE_RATES'] } } },
    'what-if': { 'max-nodes': 12, 'max-depth': 8, 'max-branches': 2 },
  },
];
const PARENTS = { FICC: 'Bank', RATES: 'Bank', B1: 'FICC', B2: 'FICC', B3: 'RATES', B4: 'RATES' };
const AMOUNTS = { B1: 100, B2: 20, B3: 3, B4: 4000 };
const BRANCH = 'what-if/branches/Risk/plan';

let server: TestServer;
const load = (store: string, query: string, ...rows: string[]) =>
  server.feed.post(`servers/Risk/stores/${store}/loads?${query}`, Buffer.from(rows.join('\n')));
const changeBooks = (...rows: string[]) => load('Books', 'mode=upsert', 'Node,Parent,Head', ...rows);
const node = (name: string, ...children) => ({
  name,
  children: children.map((child) => (typeof child === 'string' ? { name: child } : child)),
});
const move = (written: unknown, user = 'maker', more = {}) =>
  server.as(user).send('POST', 'what-if/book-moves', {
    server: 'Risk',
    store: 'Books',
    branch: 'plan',
    tree: written,
    ...more,
  });
const query = (request: object, user = 'maker') =>
  server.as(user).send('POST', 'servers/Risk/cubes/Exposure/query', {
    levels: ['Desk'],
    measures: ['MV'],
    branch: 'plan',
    ...request,
  });
const totals = async (request = {}, user?: string) =>
  (await query(request, user)).body.rows.map((row) => Object.values(row).join(' '));
const compare = (request = {}, user = 'maker') =>
  server.as(user).post(`${BRANCH}/comparison`, { cube: 'Exposure', ...request });
const readTree = async (more = '', user = 'maker') =>
  (await server.as(user).get(`what-if/tree?server=Risk&store=Books${more}`)).roots;
const LIVE = ['FICC 120', 'RATES 4003'];

beforeAll(async () => {
  server = await TestServer.start({ config: [...config, { limits: { evaluation: { automatic: false } } }] });
  for (const date of [MONDAY, TUESDAY]) {
    await load(
      'Entities',
      `asOfDate=${date}`,
      'Node,Parent',
      'B1,Paris',
      'B2,Paris',
      'B3,London',
      'B4,London',
    );
    const vectors = { B1: '-10;5', B2: '1;-2', B3: '8;-7', B4: '0;0' };
    const trades = Object.entries(AMOUNTS).map(
      ([book, amount]) => `${book},${book},${amount},${vectors[book]}`,
    );
    await load('Trades', `asOfDate=${date}`, 'Id,Book,MV,PnL', ...trades);
  }
});
afterAll(() => server.stop());

async function reset() {
  for (const { name } of await server.feed.items('what-if/branches'))
    await server.feed.ok('DELETE', `what-if/branches/Risk/${name}`);
  await load('Books', '', 'Node,Parent,Head', ...Object.entries(PARENTS).map((pair) => `${pair},Old`));
}
beforeEach(reset);

describe('a book move', () => {
  it('moves the nodes whose parent differs, reports those it ignores, and leaves live figures alone', async () => {
    const { body } = await move(node('Bank', node('RATES', 'B1', 'B3', 'B9'), node('New desk', 'B2')));
    expect(body.moved).toEqual([{ name: 'B1', parent: 'RATES', formerParent: 'FICC' }]);
    expect(body.ignored.map(({ name, reason }) => `${name} ${reason}`)).toEqual([
      'B9 UNKNOWN_NODE',
      'New desk UNKNOWN_NODE',
      'B2 UNKNOWN_PARENT',
    ]);
    expect(await totals()).toEqual(['FICC 20', 'RATES 4103']);
    expect(await totals({ branch: undefined })).toEqual(LIVE);
    expect(await server.feed.items('audit')).toContainEqual(
      expect.objectContaining({ objectId: 'Risk/plan', action: 'CREATED', user: 'maker' }),
    );
  });

  it('is undone by sending the live tree', async () => {
    await move(node('RATES', 'FICC'));
    expect(await readTree('&branch=plan')).toMatchObject([
      node('Bank', node('RATES', 'B3', 'B4', node('FICC', 'B1', 'B2'))),
    ]);
    expect((await move((await readTree())[0])).body.moved).toMatchObject([{ name: 'FICC', parent: 'Bank' }]);
    expect((await server.feed.get(BRANCH)).moves).toEqual([]);
    expect(await totals()).toEqual(LIVE);
  });

  it('in any run gives the totals of a small model, or is refused as a cycle', async () => {
    const names = fc.constantFrom(...Object.keys(PARENTS));
    const property = fc.asyncProperty(
      fc.array(fc.tuple(names, names), { minLength: 6, maxLength: 8 }),
      async (steps) => {
        await reset();
        await move(node('Bank'));
        const parents = { ...PARENTS };
        const pathOf = (name: string) => (name === 'Bank' ? [] : [...pathOf(parents[name]), name]);
        for (const [name, parent] of steps) {
          const isCycle = pathOf(parent).includes(name);
          expect((await move(node(parent, name))).status).toBe(isCycle ? 400 : 200);
          if (!isCycle) parents[name] = parent;
        }
        const sums = {};
        for (const [book, amount] of Object.entries(AMOUNTS)) {
          const [desk, unit = desk] = pathOf(book);
          sums[`${desk} ${unit}`] = (sums[`${desk} ${unit}`] ?? 0) + amount;
        }
        expect(await totals({ levels: ['Desk', 'Unit'] })).toEqual(
          Object.entries(sums)
            .map((pair) => pair.join(' '))
            .sort(),
        );
      },
    );
    await fc.assert(property, { seed: 15, numRuns: 6, endOnFailure: true });
  });

  it('changes one date of a dated tree', async () => {
    await move(node('London', 'Paris'), 'maker', { store: 'Entities', asOfDate: MONDAY });
    expect(await totals({ levels: ['AsOfDate', 'Entity'] })).toEqual([
      `${MONDAY} London 4123`,
      `${TUESDAY} London 4003`,
      `${TUESDAY} Paris 120`,
    ]);
    expect((await compare()).asOfDate).toBe(MONDAY);
  });

  it.each([
    [node('B1', 'FICC'), {}, 400, 'cycle'],
    [node('Bank', node('FICC', 'B1'), node('RATES', 'B1')), {}, 400, '"B1" is in the tree twice'],
    [{ name: 'Bank', children: [null] }, {}, 400, 'needs a name'],
    [{ name: 'Bank', children: 'B1' }, {}, 400, 'not a list'],
    [node('Bank'), { store: 'Trades' }, 400, 'not a tree'],
    [node('Bank'), { store: 'Book' }, 404, 'Did you mean "Books"?'],
    [node('Bank'), { store: 'Entities', asOfDate: '2026-01-01' }, 400, 'holds no tree for 2026-01-01'],
    [node('Bank', ...'abcdefghijkl'), {}, 413, 'what-if.max-nodes'],
    [[...'abcdefgh'].reduce((inner, name) => node(name, inner), node('Bank')), {}, 413, 'what-if.max-depth'],
  ])('%# is refused, and makes no branch', async (written, more, status, detail) => {
    expect(await move(written, 'maker', more)).toMatchObject({
      status,
      body: { detail: expect.stringContaining(detail) },
    });
    expect(await server.feed.items('what-if/branches')).toEqual([]);
  });
});

describe('a branch', () => {
  it('is changed by its owner alone, and deleted by them or a manager', async () => {
    expect((await move(node('RATES', 'B1'), 'viewer')).status).toBe(403);
    await move(node('RATES', 'B1'), 'both');
    expect(await server.as('viewer').items('what-if/branches?server=Risk')).toMatchObject([
      { name: 'plan', owner: 'both' },
    ]);
    expect((await query({ branch: 'plam' })).body.detail).toContain('Did you mean "plan"?');
    expect((await move(node('RATES', 'B2'), 'checker')).status).toBe(409);
    expect((await server.as('maker').send('DELETE', BRANCH)).status).toBe(403);
    expect((await server.as('checker').send('DELETE', BRANCH)).status).toBe(204);
    expect((await query({})).status).toBe(404);
  });

  it('is one of a bounded number', async () => {
    for (const branch of ['one', 'two']) await move(node('Bank'), 'maker', { branch });
    expect((await move(node('Bank'))).body.bound).toBe('what-if.max-branches');
  });

  it('follows later loads of the tree', async () => {
    await move(node('RATES', 'B1', 'B2'));
    await changeBooks('B1,FICC,New');
    await load('Books', 'mode=delete', 'Node', 'B2');
    expect(await totals({ levels: ['Desk', 'Head'] })).toEqual([
      'RATES New 100',
      'RATES Old 4003',
      'N/A N/A 20',
    ]);
  });

  it('gives no figures once a load makes a cycle of it, and can be mended', async () => {
    await move(node('RATES', 'FICC'));
    await changeBooks('RATES,FICC,Old');
    expect(await query({})).toMatchObject({
      status: 409,
      body: { detail: expect.stringContaining('cycle') },
    });
    await move(node('Bank', 'RATES'));
    expect(await totals()).toEqual(['RATES 4123']);
  });
});

describe('a caller with restrictions', () => {
  it('sees their part of the tree, and moves nodes only within it', async () => {
    const [own] = await readTree('', 'rates');
    expect(own).toMatchObject(node('Bank', node('RATES', 'B3', 'B4')));
    expect((await move(own, 'rates')).body).toMatchObject({ moved: [], ignored: [] });
    const { body } = await move(node('Bank', 'B4', node('RATES', 'B1'), node('FICC', 'B2', 'B3')), 'rates');
    expect(body.moved).toEqual([]);
    expect(body.ignored.map(({ name, reason }) => `${name} ${reason}`).sort()).toEqual(
      ['B1', 'B2', 'B3', 'B4', 'FICC'].map((name) => `${name} OUTSIDE_RESTRICTIONS`),
    );
    await move(node('B3', 'B4'), 'rates');
    expect(await totals({ levels: ['Unit'] }, 'rates')).toEqual(['B3 4003']);
  });

  it("does not see others' branches", async () => {
    await move(node('RATES', 'B1'));
    const rates = server.as('rates');
    expect(await rates.items('what-if/branches')).toEqual([]);
    expect([(await query({}, 'rates')).status, (await rates.send('GET', BRANCH)).status]).toEqual([404, 404]);
    await expect(compare({}, 'rates')).rejects.toThrow('404');
    await expect(readTree('&branch=plan', 'rates')).rejects.toThrow('404');
  });

  it('pages through their own branches, where others page through all', async () => {
    for (const [branch, user] of Object.entries({ one: 'rates', two: 'maker', three: 'rates' }))
      await move(node('B3', 'B4'), user, { branch });
    const secondPage = async (user: string) => {
      const { next } = await server.as(user).get('what-if/branches?pageSize=1');
      const { items } = await server.as(user).get(`what-if/branches?cursor=${next}`);
      return items.map(({ name }) => name);
    };
    expect(await secondPage('rates')).toEqual(['three']);
    expect(await secondPage('viewer')).toEqual(['two', 'three']);
  });

  it('cannot keep a book in sight by a move that they made before it left their desk', async () => {
    await move(node('B3', 'B4'), 'rates');
    await changeBooks('B4,FICC,Old');
    expect((await query({}, 'rates')).status).toBe(403);
    await expect(compare({}, 'rates')).rejects.toThrow('403');
    await expect(readTree('&branch=plan', 'rates')).rejects.toThrow('403');
  });
});

describe('a comparison', () => {
  const printed = (figures) =>
    figures.map(({ members, ...cell }) =>
      Object.values({ ...members, ...cell })
        .join(' ')
        .trim(),
    );

  it('lists the figures that change, at every depth', async () => {
    await move(node('RATES', 'B1'));
    expect(printed((await compare({ measures: ['MV', 'VaR'], levels: ['Desk'] })).figures)).toEqual([
      'FICC MV 120 20 -100',
      'FICC VaR -9 -2 7',
      'RATES MV 4003 4103 100',
      'RATES VaR -7 -2 5',
    ]);
    expect(printed((await compare({ measures: ['MV'], scope: 'Desk=RATES' })).figures)).toEqual([
      'MV 4003 4103 100',
      'Bank MV 4003 4103 100',
      'Bank RATES MV 4003 4103 100',
      'Bank RATES B1 MV  100 100',
    ]);
  });

  it('lists the limits that change, new breaches first, and opens no incident', async () => {
    const structure = {
      'Structure ID': 'S',
      Name: 'Desk MV',
      'Polling Frequency': 'INTRADAY',
      'KPI Type': 'Greater Than',
      'Measure Name': 'MV',
      'Scope Keys': 'Bank|Desk',
      'Cube Name': 'Exposure',
      'Server Name': 'Risk',
    };
    await server.feed.post(
      'limit-structures/import',
      csvFile([Object.keys(structure), Object.values(structure)]),
    );
    const limits = [
      ['Structure ID', 'Scope', 'Limit Value', 'Start Date'],
      ['S', 'Desk=*', '4100', '2026-01-01'],
      ['S', 'Bank=Bank', '9000', '2026-01-01'],
    ];
    await server.feed.post('limits/import', csvFile(limits));
    await move(node('RATES', 'FICC'));
    expect((await compare()).limits).toMatchObject([
      { location: 'Desk=RATES', live: { value: '4003' }, branch: { value: '4123', status: 'BREACH' } },
      { location: 'Desk=FICC', live: { value: '120', status: 'PASS' }, branch: null },
    ]);
    await server.settle();
    expect(await server.feed.items('incidents')).toEqual([]);
  });

  it('says when it had nothing to compare', async () => {
    await move(node('RATES', 'B1'));
    expect((await compare()).warnings).toEqual([]);
    for (const request of [{ asOfDate: '2026-03-18' }, { scope: 'Desk=Rates' }])
      expect(await compare(request)).toMatchObject({
        figures: [],
        warnings: [expect.stringContaining('No facts')],
      });
    await move(node('London', 'B1'), 'checker', { store: 'Entities', branch: 'dated', asOfDate: MONDAY });
    const { warnings } = await server
      .as('checker')
      .post('what-if/branches/Risk/dated/comparison', { cube: 'Exposure', asOfDate: TUESDAY });
    expect(warnings).toEqual([expect.stringContaining('moves nothing')]);
  });

  it('does not take an error on both sides for no change', async () => {
    await server.feed.ok('PUT', 'servers/Risk/cubes/Exposure/measures/Broken', {
      formula: '[MV] / ([MV] - [MV])',
    });
    const { id: structureId } = await server.feed.post('limit-structures', {
      ...{ name: 'Broken', server: 'Risk', cube: 'Exposure', measure: 'Broken', scopeKeys: ['Desk'] },
      ...{ pollingFrequency: 'INTRADAY', kpiType: 'GREATER_THAN' },
    });
    await server.feed.post('limits', { structureId, scope: 'Desk=RATES', limitValue: 1, startDate: MONDAY });
    await move(node('RATES', 'B1'));
    const { limits } = await compare();
    expect(limits.filter((each) => each.structureId === structureId)).toMatchObject([
      { live: { status: 'ERROR' }, branch: { status: 'ERROR' } },
    ]);
  });
});

it("works without limits, keeps branches over a restart, and checks what a customer's filter asks for", async () => {
  class Eager extends BookNodeTreeFilter {
    filterNodesByDiff() {
      return {
        moved: [
          { name: 'B2', parent: 'RATES' },
          { name: 'B9', parent: 'RATES' },
        ],
        ignored: [],
      };
    }
  }
  await move(node('RATES', 'B1'));
  await server.restart({
    config,
    without: ['limits'],
    overrides: [{ provide: ParentChildNodeTreeFilter, useClass: Eager }],
  });
  expect((await move(node('Bank'), 'rates', { branch: 'theirs' })).body).toMatchObject({
    moved: [],
    ignored: [{ reason: 'OUTSIDE_RESTRICTIONS' }, { reason: 'UNKNOWN_NODE' }],
  });
  await move(node('Bank'));
  expect(await totals()).toEqual(['RATES 4123']);
  expect((await compare()).limits).toEqual([]);
});
