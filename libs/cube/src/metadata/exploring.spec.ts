import { CubeQueries, MeasureUsers, parseScope } from 'countersign/cube';
import { SYSTEM_CALLER } from 'countersign/security';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import { csv, DAY, lines, loadBank, loadPath, NEXT_DAY, RISK, TRADE_HEADER } from '../bank.fixture.js';

const cube = 'Exposure';
const CUBE = 'servers/Risk/cubes/Exposure';
let server: TestServer;
let snapshot;

beforeAll(async () => {
  const users = { rates: { password: TEST_PASSWORD, roles: ['ROLE_RATES'] } };
  const config = { servers: { Risk: RISK }, security: { users }, cube: { 'max-saved-measures': 3 } };
  server = await TestServer.start({ config: [config] });
  await loadBank(server.feed);
  await server.feed.post(loadPath('Trades', `asOfDate=${NEXT_DAY}`), csv(TRADE_HEADER, 'T1,B1,EUR,7,,1'));
  snapshot = await server.get(CubeQueries).snapshot({ server: 'Risk' }, SYSTEM_CALLER);
});
afterAll(() => server.stop());

it('lists the members of every date in order, with their properties', async () => {
  expect(await snapshot.members({ cube, levels: ['Desk', 'Book'] })).toMatchObject([
    { path: ['FICC', 'B1'], properties: { Owner: 'Credit' } },
    { path: ['FICC', 'B2'], properties: { Owner: 'Flow' } },
    { path: ['RATES', 'B10'], properties: { Owner: 'Swaps' } },
    { path: ['N/A', 'Lost'], properties: { Owner: null } },
  ]);
});

it('finds members by name, passing over names that the level cannot hold', async () => {
  const found = await snapshot.members({ cube, levels: ['Tenor'], names: ['10', '7', 'Tenor', '3'] });
  expect(found.map(({ path }) => path)).toEqual([['7'], ['10']]);
  expect(await snapshot.members({ cube, levels: ['Tenor'], names: ['Tenor'] })).toEqual([]);
});

it('counts a fact once in a union, and adds dates together only where each scope names one', async () => {
  const total = async (...scopes: string[]) =>
    (await snapshot.cells({ cube, measures: ['MV'], anyOf: [scopes.map(parseScope)] })).measures[0].values;
  expect(await total('Desk=FICC', 'Currency=EUR')).toEqual(['1']);
  expect(await total(`AsOfDate=${DAY}|Book=B2`, `AsOfDate=${NEXT_DAY}`)).toEqual(['1.2']);
  expect(await total(...Array.from({ length: 2000 }, (_, tenor) => `Tenor=${tenor}|Book=B1`))).toEqual(['1']);
  expect(await total()).toEqual([]);
});

describe('discovery', () => {
  it('lists servers, stores and cubes', async () => {
    const [risk] = await server.as('viewer').items('servers');
    expect(risk.cubes).toContainEqual({ name: 'Market', store: 'Scenarios' });
    expect(risk.stores.find(({ name }) => name === 'Tree')).toMatchObject({
      key: ['Child'],
      parentChild: { depth: 3 },
    });
  });

  it('describes a cube by names that queries accept', async () => {
    const { dimensions, measures, fields } = await server.as('viewer').get(CUBE);
    const hierarchies = dimensions.flatMap((dimension) => dimension.hierarchies);
    expect(hierarchies.filter(({ slicing }) => slicing).map(({ name }) => name)).toEqual(['AsOfDate']);
    expect(measures).toContainEqual(
      expect.objectContaining({ name: 'Books', formatString: '#,##0', additive: false }),
    );
    const names = (parts) => parts.map(({ name }) => name);
    const query = { levels: names(hierarchies.flatMap(({ levels }) => levels)), measures: names(measures) };
    expect(await lines(server.feed, query)).toHaveLength(6);
    const { rows } = await server.feed.post(`${CUBE}/drill-through`, { fields: names(fields) });
    expect(rows).toMatchObject([{ TradeId: 'T1', 'Regions.Region': 'Europe' }]);
  });

  it('names the nearest cube', async () => {
    expect(await server.feed.send('GET', 'servers/Risk/cubes/Exposures')).toMatchObject({
      status: 404,
      body: { detail: expect.stringContaining('Did you mean "Exposure"?') },
    });
  });
});

it('gives captions and formatted values beside the exact ones', async () => {
  const { rows, formattedRows } = await server.feed.post(`${CUBE}/query`, {
    asOfDate: DAY,
    members: { Currency: 'USD' },
    levels: ['Tenor', 'Maturity'],
    measures: ['MV in EUR', 'MV'],
    formatted: true,
  });
  expect(rows[1]).toEqual({ Tenor: '1200', Maturity: 'N/A', 'MV in EUR': '912.34567', MV: '1000' });
  expect(formattedRows).toEqual([
    { Tenor: '10', Maturity: '01 Jun 2030', 'MV in EUR': '-45.62', MV: '-50.00' },
    { Tenor: '1,200', Maturity: 'N/A', 'MV in EUR': '912.35', MV: '1,000.00' },
  ]);
});

describe('member search', () => {
  const search = async (request, user = 'viewer') =>
    (await server.as(user).post(`${CUBE}/members`, request)).items.map(({ name }) => name);

  it.each([
    [{ level: 'Book', search: 'b1' }, ['B1', 'B10']],
    [{ level: 'Book', search: 'SWAP' }, ['B10']],
    [{ level: 'Book', search: 'n/a' }, []],
    [{ level: 'Desk', search: 'n/a' }, ['N/A']],
    [{ level: 'Book', search: "%'" }, []],
    [{ level: 'Maturity', search: 'jan' }, ['2027-01-15']],
    [{ level: 'Tenor', search: '1,2' }, ['1200']],
    [{ level: 'Book', members: { Desk: 'FICC' } }, ['B1', 'B2']],
    [{ level: 'Book', asOfDate: NEXT_DAY, search: '' }, ['B1']],
    [{ level: 'AsOfDate' }, [DAY, NEXT_DAY]],
  ])('answers %j', async (request, names) => expect(await search(request)).toEqual(names));

  it('gives pages', async () => {
    const first = await server.feed.post(`${CUBE}/members`, { level: 'Book', pageSize: 3 });
    expect(first.items[0]).toEqual({ name: 'B1', caption: 'B1', properties: { Owner: 'Credit' } });
    const second = await server.feed.post(`${CUBE}/members`, {
      level: 'Book',
      pageSize: 3,
      cursor: first.next,
    });
    expect(second).toMatchObject({ items: [{ name: 'Lost' }], next: null });
  });

  it('keeps to restrictions', async () => {
    expect(await search({ level: 'Book', search: 'B' }, 'rates')).toEqual(['B10']);
    expect(await search({ level: 'AsOfDate' }, 'rates')).toEqual([DAY]);
  });
});

describe('a drill-through', () => {
  const drill = (request, user = 'viewer') =>
    server.as(user).send('POST', `${CUBE}/drill-through`, { asOfDate: DAY, ...request });

  it('lists the facts of a cell by key, and says when there are more', async () => {
    const cell = { members: { Desk: 'FICC', Currency: 'EUR' }, fields: ['Owner', 'MV'] };
    expect((await drill({ ...cell, limit: 2 })).body).toEqual({
      fields: [
        { name: 'Owner', type: 'string' },
        { name: 'MV', type: 'decimal(18,4)' },
      ],
      rows: [
        { Owner: 'Credit', MV: '100.1' },
        { Owner: 'Flow', MV: '0.2' },
      ],
      truncated: false,
    });
    expect((await drill({ ...cell, limit: 1 })).body).toMatchObject({
      rows: [{ MV: '100.1' }],
      truncated: true,
    });
  });

  it('keeps to restrictions', async () => {
    expect((await drill({}, 'rates')).body.rows).toMatchObject([{ TradeId: 'T4' }]);
  });

  it.each([
    [{ fields: ['Ownr'] }, 'Did you mean "Owner"?'],
    [{ members: { Dsk: 'FICC' } }, 'Did you mean "Desk"?'],
    [{ members: { Desk: ['FICC'] } }, 'is not text'],
    [{ limit: 10_001 }, 'limit must be'],
  ])('refuses %j', async (request, detail) => {
    expect(await drill(request)).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining(detail) },
    });
  });
});

describe('saved measures', () => {
  const path = (name: string) => `${CUBE}/measures/${encodeURIComponent(name)}`;
  const save = (name: string, formula: string, user = 'checker') =>
    server.as(user).send('PUT', path(name), { formula });
  const remove = (name: string) => server.as('checker').send('DELETE', path(name));
  const used = new Set<string>();

  beforeAll(async () => {
    server
      .get(MeasureUsers)
      .register('test', async (_cube, name) => (used.has(name) ? 'a report' : undefined));
    await save('Twice', '2 * [MV]');
    await save('A/B', '[Twice] / 8');
  });

  it('follow a change at once, and are audited', async () => {
    expect(await lines(server.feed, { measures: ['A/B'] })).toEqual(['0.25']);
    expect((await save('Twice', '[MV] * -2')).body).toMatchObject({ saved: true, formula: '[MV] * -2' });
    expect(await lines(server.feed, { measures: ['A/B'] })).toEqual(['-0.25']);
    expect(await server.feed.items('audit')).toContainEqual(
      expect.objectContaining({
        user: 'checker',
        changes: { formula: { from: '2 * [MV]', to: '[MV] * -2' } },
      }),
    );
  });

  it.each([
    ['Twice', '[A/B]', 400, 'in a circle'],
    ['New', '[Mv]', 400, 'Did you mean "MV"?'],
    ['New', 'abz([MV])', 400, 'Did you mean "abs"?'],
    [' New', '1', 400, 'no blanks'],
    ['MV', '1', 409, 'part of the configuration'],
    ['mv', '1', 409, 'more than case'],
  ])('refuse "%s" as %s', async (name, formula, status, detail) => {
    expect(await save(name, formula)).toMatchObject({
      status,
      body: { detail: expect.stringContaining(detail) },
    });
  });

  it('are for managers, and bounded', async () => {
    expect((await save('Third', '1', 'maker')).status).toBe(403);
    expect((await save('Third', '1')).status).toBe(200);
    expect((await save('Fourth', '1')).body.bound).toBe('cube.max-saved-measures');
    expect((await remove('Third')).status).toBe(204);
    expect((await remove('Third')).status).toBe(404);
  });

  it('stay as they are while something relies on them, even through another', async () => {
    expect((await remove('Twice')).body.detail).toContain('"A/B" reads "Twice"');
    used.add('A/B').add('Gone');
    expect((await save('Twice', '0')).body.detail).toContain('a report uses it through "A/B"');
    expect((await remove('A/B')).status).toBe(409);
    expect((await save('Gone', '0')).status).toBe(409);
    expect((await save('A/B', '[Twice] / 8')).status).toBe(200);
  });

  it('give way to a configured measure only if it is the same formula', async () => {
    const restartWith = (Twice: object) =>
      server.restart({
        config: [
          { servers: { Risk: RISK } },
          { servers: { Risk: { cubes: { Exposure: { measures: { Twice } } } } } },
        ],
      });
    await expect(restartWith({ sum: 'MV' })).rejects.toThrow(
      'measures.Twice: A measure of this name is saved',
    );
    await restartWith({ formula: '[MV] * -2' });
    expect(await lines(server.feed, { measures: ['A/B'] })).toEqual(['-0.25']);
    expect(await server.feed.items('audit?objectType=measure')).toContainEqual(
      expect.objectContaining({ action: 'CONFIGURED', objectId: 'Risk/Exposure/Twice' }),
    );
  });
});
