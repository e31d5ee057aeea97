import { csvFile, TestServer } from 'countersign/testing';
import fc from 'fast-check';
import { escapeMember } from 'countersign/cube';
import { bankOptions, faultsOf, fileOf, FOUR_EYES, limitIn, newStructure } from '../../limit-bank.fixture.js';

let bank: TestServer;
let structureId: string;
const upload = (rows, query = '') => bank.as('maker').send('POST', `limits/import${query}`, fileOf(rows));
const stored = () => bank.as('viewer').items(`limits?structureId=${structureId}`);
const row = (more = {}) => limitIn(structureId, more);
const TEMPORARY = { limitType: 'TEMPORARY', endDate: '2020-01-31' };

beforeAll(async () => {
  bank = await TestServer.start(bankOptions());
});
beforeEach(async () => {
  structureId = await newStructure(bank, { group: 'Markets' });
});
afterAll(() => bank.stop());

describe('a preview', () => {
  const header = ['Structure ID', 'Start Date', 'Limit Value', 'Scope'];
  const rows = (count) =>
    Array.from({ length: count }, (_, at) => [structureId, '2020-01-01', '5', `Desk=D${at}`]);
  const preview = (lines) => bank.as('maker').post('limits/import/preview', csvFile(lines));

  it('shows the first rows of a sound file and what it would do, and stores nothing', async () => {
    const shown = await preview([header, ...rows(30)]);
    expect(shown).toMatchObject({
      outcome: { created: 30 },
      faults: [],
      header: { line: 1, cells: header },
      rowCount: 30,
    });
    expect(shown.rows.map(({ cells }) => cells)).toEqual(rows(20));
    expect(await stored()).toEqual([]);
  });

  it('shows the cell of a fault however far down it is, below a title and a blank line', async () => {
    const bad = [structureId, '2020-01-01', 'much', 'Desk=Z'];
    const shown = await preview([['Limits of March'], [], header, ...rows(300), bad]);
    expect(shown).toMatchObject({ outcome: null, faults: [{ line: 304, column: 3 }], header: { line: 3 } });
    expect(shown.rows).toEqual([{ line: 304, cells: bad }]);
  });

  it('shows a header that lacks a column, and needs the permission of the import', async () => {
    const shown = await preview([['Structure ID', 'Start Date', 'Limit Valeu', 'Scope'], ...rows(1)]);
    expect(shown).toMatchObject({ outcome: null, faults: [{ line: 1, column: 3 }], rowCount: 1 });
    expect((await bank.as('viewer').send('POST', 'limits/import/preview', csvFile([header]))).status).toBe(
      403,
    );
  });
});

describe('an upload of limits', () => {
  it('reports every error at once with its place, and stores nothing', async () => {
    const file = csvFile([
      ['Structure ID', 'Limit ID', 'Start Date', 'End Date', 'Limit Values', 'Scope', 'Limit Type'],
      [structureId, 'a', '2020-01-01', '', '1', 'Desk=A', ''],
      [],
      ['nowhere', 'b', '2020-02-30', '', '1', 'Desk=B', ''],
      [structureId, 'a', '2020-01-01', '2019-12-31', 'much', 'Region=EU', 'Seasonal'],
      [structureId, 'd', '2021-01-01', '', '2', 'Desk=A', 'official'],
    ]);
    const { status, body } = await bank.as('maker').send('POST', 'limits/import', file);
    expect(status).toBe(400);
    expect(
      body.validationErrors.map(({ index, line, column, fieldName }) => [index, line, column, fieldName]),
    ).toEqual([
      [1, 4, 1, 'structureId'],
      [1, 4, 3, 'startDate'],
      [2, 5, 2, 'id'],
      [2, 5, 4, 'endDate'],
      [2, 5, 5, 'limitValue'],
      [2, 5, 6, 'scope'],
      [2, 5, 7, 'limitType'],
      [3, 6, 3, 'startDate'],
    ]);
    expect(body.validationErrors.at(-1).reason).toContain('line 2');
    expect(await stored()).toEqual([]);
  });

  it.each([
    ['scope', { scope: 'Desk=[A' }],
    ['scope', { scope: 'AsOfDate=2020-01-01' }],
    ['scope', { scope: 'Month=May' }],
    ['scope', { scope: '' }],
    ['id', { id: 'export' }],
    ['precedence', { precedence: 3_000_000_000 }],
    ['structureGroup', { structureGroup: 'Credit' }],
    ['structureName', { structureName: 'Another' }],
    ['cube', { cube: 'Other' }],
    ['server', { server: 'Other' }],
    ['measure', { measure: 'PnL' }],
    ['workflowVariables', { workflowVariables: 'no sign' }],
    ['endDate', { ...TEMPORARY, endDate: '', sourceLimitId: 'source' }],
    ['sourceLimitId', TEMPORARY],
    ['sourceLimitId', { ...TEMPORARY, sourceLimitId: 'unknown' }],
    ['sourceLimitId', { ...TEMPORARY, id: 'itself', sourceLimitId: 'itself' }],
  ])('refuses the %s of %j', async (field, faulty) => {
    expect(faultsOf(await upload([row({ id: 'source' }), row(faulty)]))).toEqual([[3, field]]);
  });

  it.each([
    ['the same scope in another order', { scope: 'Currency=USD | Book@Books=[B + A]' }, true],
    ['the same scope with a total spelt out', { scope: 'Book=[A + B]|Currency=USD|Desk=AllMember' }, true],
    ['its last day', { startDate: '2020-06-30' }, true],
    ['the day after', { startDate: '2020-07-01' }, false],
    ['another scope', { scope: 'Book=A|Currency=USD' }, false],
    ['another type', TEMPORARY, false],
  ])('finds whether a limit overlaps one with %s', async (_name, difference, overlaps) => {
    const first = row({
      id: `${structureId}-first`,
      scope: 'Book=[A + B]|Currency=USD',
      endDate: '2020-06-30',
    });
    const second = { ...first, id: '', endDate: '', sourceLimitId: first.id, ...difference };
    expect((await upload([first, second], '?dryRun=true')).status).toBe(overlaps ? 400 : 200);
    await upload([first]);
    expect((await upload([second])).status).toBe(overlaps ? 400 : 200);
  });

  it('lets only one of two overlapping uploads at once through', async () => {
    const limit = row();
    const replies = await Promise.all([upload([limit]), upload([limit])]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 400]);
  });

  it('holds a place for a proposal that waits', async () => {
    const limit = limitIn(await newStructure(bank, FOUR_EYES));
    const { id } = await bank.as('loader').post('limits', limit);
    await bank.as('maker').ok('PATCH', `limits/${id}`, { scope: 'Book=Next' });
    expect(faultsOf(await upload([limit, { ...limit, scope: 'Book=Next' }]))).toEqual([
      [2, 'startDate'],
      [3, 'startDate'],
    ]);
  });

  it('keeps an aggregated scope alone in its structure', async () => {
    const total = row({ id: 'total', scope: 'Book&=[A + B]' });
    expect(faultsOf(await upload([row(), total]))).toEqual([[3, 'scope']]);
    await upload([total]);
    expect(faultsOf(await upload([row()]))).toEqual([[2, 'scope']]);
    expect((await upload([{ ...total, limitValue: 5 }])).body.updated).toBe(1);
    await bank.as('maker').act('limits/total', 'EXPIRE');
    expect((await upload([row({ scope: 'Book=AllMember' }), row()])).body.created).toBe(2);
    expect(faultsOf(await upload([row({ scope: 'Book&<>A' })]))).toEqual([[2, 'scope']]);
  });

  it('updates a known ID, and changes nothing for an unchanged row', async () => {
    const [kept, changed] = [row({ id: 'kept', scope: 'Desk=A|Month=2' }), row({ id: 'changed' })];
    await upload([kept, { ...changed, name: 'Stays', endDate: '2021-01-01' }]);
    const reworded = { ...kept, scope: 'Month=02|Desk=A', limitValue: '100.00' };
    const { body } = await upload([
      reworded,
      { ...changed, limitValue: '123456789012345678.12345678', endDate: '' },
    ]);
    expect(body).toMatchObject({ created: 0, updated: 1, unchanged: 1 });
    expect(await stored()).toMatchObject([
      { version: 2, limitValue: '123456789012345678.12345678', name: 'Stays', endDate: null },
      { version: 1, scope: 'Desk=A|Month=2' },
    ]);
    expect(faultsOf(await upload([{ ...kept, structureId: await newStructure(bank) }]))).toEqual([
      [2, 'structureId'],
    ]);
    expect((await bank.as('maker').send('POST', 'limits', row({ id: 'kept' }))).status).toBe(400);
  });

  it('counts in a dry run, and stores nothing', async () => {
    const old = row({ id: 'tried' });
    await upload([old]);
    const entries = await bank.as('auditor').items('audit?objectType=limit');
    const file = fileOf([
      { ...old, status: 'DELETED' },
      { ...old, id: 'successor' },
    ]);
    expect(await bank.as('loader').post('limits/import?dryRun=true', file)).toMatchObject({
      created: 1,
      updated: 1,
      dryRun: true,
    });
    expect(await stored()).toMatchObject([{ id: 'tried', version: 1 }]);
    expect(await bank.as('auditor').items('audit?objectType=limit')).toEqual(entries);
  });

  it('says in a dry run what would await approval, and leaves no task behind', async () => {
    const guarded = await newStructure(bank, FOUR_EYES);
    const file = fileOf([limitIn(guarded, { id: 'on-trial' }), limitIn(guarded), row()]);
    const tried = await bank.as('maker').post('limits/import?dryRun=true', file);
    expect(tried).toMatchObject({ created: 3, pending: 2 });
    expect(await bank.as('maker').items(`limits?structureId=${guarded}`)).toEqual([]);
    expect(await bank.as('maker').post('limits/import', file)).toEqual({ ...tried, dryRun: false });
    expect(await bank.as('maker').items('limits/on-trial/history')).toHaveLength(1);
  });

  it.each([
    ['', 'abcd'],
    ['order=desc', 'dcba'],
    ['sort=limitValue', 'cbda'],
    ['sort=limitValue&order=desc', 'adbc'],
    ['sort=name', 'cdba'],
    ['sort=startDate', 'dabc'],
    ['sort=endDate', 'cbad'],
    ['sort=endDate&order=desc', 'bcda'],
    ...['structureId', 'structureName', 'limitType', 'precedence', 'status'].map((by) => [
      `sort=${by}`,
      'abcd',
    ]),
    ['sort=scope', 'bacd'],
  ])('lists page by page with "%s"', async (sorting, expected) => {
    const rows = [
      { scope: 'Book=b', limitValue: '100', name: 'Zinc' },
      { scope: 'Book=A', limitValue: '9.5', name: 'oil', endDate: '2031-01-01' },
      { scope: 'Book=C', limitValue: '-20', endDate: '2030-01-01' },
      { scope: 'Book=d', limitValue: '9.5', name: 'Gas', startDate: '2019-01-01' },
    ];
    await upload(rows.map((fields, at) => row({ ...fields, id: `${structureId}-${'abcd'[at]}` })));
    let [seen, cursor] = ['', ''];
    do {
      const path = `limits?structureId=${structureId}&pageSize=1&${sorting}${cursor}`;
      const { items, next } = await bank.as('viewer').get(path);
      expect(items[0]).not.toHaveProperty('sortKey');
      seen += items[0].id.at(-1);
      cursor = next && `&cursor=${next}`;
    } while (cursor);
    expect(seen).toBe(expected);
  });

  it('is not blocked by a deleted limit, whose ID stays used and whose structure stays', async () => {
    const limit = row({ id: 'gone' });
    await upload([limit]);
    await bank.as('maker').act('limits/gone', 'DELETE');
    expect(await bank.as('viewer').get(`limit-structures/${structureId}`)).toMatchObject({
      status: 'ACTIVE',
      limitCount: 0,
    });
    expect(faultsOf(await upload([limit]))).toEqual([[2, 'id']]);
    expect(faultsOf(await upload([row({ ...TEMPORARY, sourceLimitId: 'gone' })]))).toEqual([
      [2, 'sourceLimitId'],
    ]);
    expect((await upload([{ ...limit, id: '' }])).body.created).toBe(1);
  });

  it('keeps the source of a temporary limit official', async () => {
    const [source, other] = [row({ id: 'base' }), row({ id: 'other-base' })];
    await upload([row({ ...TEMPORARY, sourceLimitId: 'base' }), source, other]);
    expect(faultsOf(await upload([{ ...source, ...TEMPORARY, sourceLimitId: 'other-base' }]))).toEqual([
      [2, 'limitType'],
    ]);
  });

  it('generates no ID that someone chose', async () => {
    const last = Number((await bank.as('maker').post('limits', row())).id.slice(2));
    await upload([row({ id: `L-${last + 1}` })]);
    expect((await upload([row(), row({ id: `L-${last + 2}` })])).body).toMatchObject({
      created: 2,
      updated: 0,
    });
    expect(await stored()).toHaveLength(4);
  });

  it('takes the templates as they are, on the paths of Atoti', async () => {
    for (const [template, path, created] of [
      ['limit-structures', 'uploadStructures', 1],
      ['limits', 'uploadLimits', 2],
    ]) {
      const { bytes } = await bank.as('checker').send('GET', `file-templates/${template}`);
      expect(await bank.as('checker').post(`/limits/rest/v2/limitDefinition/${path}`, bytes)).toMatchObject({
        created,
      });
    }
  });
});

describe('an export', () => {
  it('imports again unchanged, here and on another server, with temporary limits and awkward text', async () => {
    const awkward = ['R&D [EU+UK]', '=1+1', 'a|b;c,"d"', 'AllMember', ' padded ', '007', 'Zürich\n北'];
    const members = new Set([
      ...awkward,
      ...fc.sample(fc.string({ minLength: 1 }), { seed: 3, numRuns: 25 }),
    ]);
    await bank.as('checker').ok('PATCH', `limit-structures/${structureId}`, {
      ...FOUR_EYES,
      group: 'Exported',
      comment: '-x, "y"',
      warningThreshold: 87.5,
    });
    for (const [at, member] of [...members].entries()) {
      const limit = row({
        id: `x${at}`,
        name: `@${member}`,
        scope: `Desk=${escapeMember(member)}`,
        limitValue: '-1.234',
        precedence: -at,
      });
      await bank.as('loader').post('limits', limit);
    }
    await bank
      .as('loader')
      .post('limits', row({ ...TEMPORARY, id: 'a-temporary', scope: '', sourceLimitId: 'x0' }));
    await bank.as('maker').ok('PATCH', 'limits/x1', { limitValue: 5 });
    await bank.as('maker').act('limits/x2', 'DELETE');

    const other = await TestServer.start(bankOptions());
    try {
      for (const [kind, count] of [
        ['limit-structures', 1],
        ['limits', members.size + 1],
      ]) {
        const { bytes } = await bank.as('viewer').send('GET', `${kind}/export?group=Exported`);
        for (const name of ['checker', 'loader']) {
          expect(await bank.as(name).post(`${kind}/import`, bytes)).toMatchObject({
            created: 0,
            updated: 0,
            unchanged: count,
          });
        }
        await other.as('loader').post(`${kind}/import`, bytes);
        const values = async (server) =>
          (await server.as('viewer').items(`${kind}?group=Exported`)).map(
            ({ status, version, proposal, limitCount, ...rest }) => rest,
          );
        expect(await values(other)).toEqual(await values(bank));
      }
      expect((await other.as('viewer').get('limits/x0')).scope).toBe('Desk=R\\&D \\[EU\\+UK\\]');
    } finally {
      await other.stop();
    }
  });
});

describe('the list of limits', () => {
  it('is filtered and paged', async () => {
    await upload([
      row({ id: 'p1', name: 'Zürich 100%' }),
      row({ id: 'p2', ...TEMPORARY, sourceLimitId: 'p1' }),
      row({ id: 'p3', startDate: '2021-01-01' }),
      row({ id: 'p4' }),
    ]);
    await bank.as('maker').act('limits/p4', 'DELETE');
    const page = (query) => bank.as('viewer').get(`limits?structureId=${structureId}&${query}`);
    const ids = async (query) => (await page(query)).items.map(({ id }) => id).join();
    const expected = {
      'pageSize=2': 'p1,p2',
      [`cursor=${(await page('pageSize=2')).next}`]: 'p3',
      'limitType=TEMPORARY': 'p2',
      'inForceOn=2020-01-31': 'p1,p2',
      'inForceOn=2020-02-01': 'p1',
      'status=DELETED': 'p4',
      'search=ZÜRICH': 'p1',
      'search=%25': 'p1',
      'pending=true': '',
      'group=Credit': '',
    };
    for (const [query, found] of Object.entries(expected))
      expect([query, await ids(query)]).toEqual([query, found]);
  });
});

describe('with mixed totals allowed', () => {
  it('takes an aggregated scope beside others', async () => {
    await bank.restart(bankOptions({ 'limits.scope.allow-mixed-totals': true }));
    expect((await upload([row(), row({ scope: 'Book&=[A + B]' })])).body.created).toBe(2);
  });
});
