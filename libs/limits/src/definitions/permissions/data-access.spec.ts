import { checkConfiguration } from 'countersign';
import { LiveEvents } from 'countersign/notifications';
import { callerOf } from 'countersign/security';
import { TestMailbox, TestServer } from 'countersign/testing';
import {
  bankOptions,
  faultsOf,
  fileOf,
  FOUR_EYES,
  limitIn,
  newStructure,
  SECOND_SERVER,
  STRUCTURE_FIELDS,
  user,
} from '../../limit-bank.fixture.js';
import { DataAccessRepository } from './data-access.repository.js';

const SCOPES = {
  b1: 'Book=Book 1',
  b2: 'Book=Book 2',
  b3: 'Book=Book 3',
  b12: 'Book=[Book 1 + Book 2]',
  total12: 'Book&=[Book 1 + Book 2]',
  b123: 'Book=[Book 1 + Book 2 + Book 3]',
  b12desk: 'Book=[Book 1 + Book 2]|Desk=Equities',
  b1id: 'Book=Book 1|ID=ID 1',
  id: 'ID=ID 1',
  deskid: 'Desk=Equities|ID=ID 1',
  each: 'Book=*',
  not3: 'Book<>Book 3',
  others: 'Book&<>Book 3',
  b1notid: 'Book=Book 1|ID<>ID 2',
  all: 'Book=AllMember',
};
const books = (mode, ...numbers) => ({
  level: 'Book',
  members: numbers.map((number) => `Book ${number}`),
  ...(mode && { 'match-mode': mode }),
});
const id1 = { level: 'ID', members: ['ID 1'] };

const EXAMPLES: [string, object, string][] = [
  ['a group', { 'structure-groups': ['Equity Desk'] }, 'limit_1 limit_2'],
  [
    'groups and a measure',
    { 'structure-groups': ['Equity Desk', 'Scoped'], 'structure-measures': ['PnL'] },
    'limit_2',
  ],
  ['a name', { 'structure-names': ['MyStructure'] }, 'limit_1'],
  ['a structure', { 'structure-ids': ['structure_2'] }, 'limit_2'],
  ['a limit', { 'limit-ids': ['limit_1'] }, 'limit_1'],
  ['a limit and another structure', { 'limit-ids': ['limit_1'], 'structure-ids': ['structure_2'] }, ''],
  ['three books', { scopes: [books(undefined, 1, 2, 3)] }, 'b123'],
  ['MATCH_ALL', { scopes: [books(undefined, 1, 2)] }, 'b12 total12'],
  ['MATCH_ANY', { scopes: [books('MATCH_ANY', 1, 2)] }, 'b1 b12 b2 total12'],
  ['CONTAINS_ALL', { scopes: [books('CONTAINS_ALL', 1, 2)] }, 'b12 b123 b12desk total12'],
  ['CONTAINS_ANY', { scopes: [books('CONTAINS_ANY', 1, 2)] }, 'b1 b12 b123 b12desk b1id b2 total12'],
  ['two levels in one mode', { scopes: [books(undefined, 1), id1] }, 'b1id'],
  [
    'two levels in two modes',
    { scopes: [books(undefined, 1), { ...id1, matchMode: 'CONTAINS_ALL' }] },
    'b1 b1id deskid id',
  ],
  ['a level with no members', { scopes: [{ level: 'Book@Books' }] }, 'b1 b12 b123 b2 b3 each total12'],
  ['any ID, contained', { scopes: [{ level: 'ID', 'match-mode': 'CONTAINS_ANY' }] }, 'b1id deskid id'],
  ['any book with one ID', { scopes: [{ level: 'Book' }, id1] }, 'b1id'],
];
const roleOf = (name) => `ROLE_${EXAMPLES.findIndex(([example]) => example === name)}`;
const userOf = (name) => roleOf(name).toLowerCase();
const permissions = {
  Risk: {
    'role-permissions': Object.fromEntries(EXAMPLES.map(([name, permission]) => [roleOf(name), permission])),
  },
};
const onlyRole = (permission) => ({
  'data-access-control': { Risk: { 'role-permissions': { ROLE_A: permission } } },
});
const options = (limits) =>
  bankOptions({
    ...SECOND_SERVER,
    limits: { evaluation: { automatic: false }, scope: { 'allow-mixed-totals': true }, ...limits },
    mail: { url: mailbox.url },
    'security.users': {
      ...Object.fromEntries(
        EXAMPLES.map(([name]) => [
          userOf(name),
          { ...user('ROLE_USERS', 'ROLE_AUDITOR', roleOf(name)), email: `${userOf(name)}@example.com` },
        ]),
      ),
      equity: user('ROLE_MANAGERS', 'ROLE_AUDITOR', roleOf('a group')),
      'equity-admin': user('ROLE_ADMIN', roleOf('a group')),
      'loading-admin': user('ROLE_ADMIN', 'ROLE_AUTO_APPROVE_LIMIT'),
      books: user('ROLE_MANAGERS', roleOf('MATCH_ANY')),
    },
  });

let bank: TestServer;
let mailbox: TestMailbox;

async function seenWith(...roles) {
  const ids = [...Object.keys(SCOPES), 'limit_1', 'limit_2'];
  const caller = { name: 'someone', kind: 'person', identity: 'someone', roles } as const;
  return [...(await bank.get(DataAccessRepository).visibleLimitIds(caller, ids))].sort().join(' ');
}
const idsFor = async (name, path) => (await bank.as(name).items(path)).map(({ id }) => id);

beforeAll(async () => {
  mailbox = await TestMailbox.start();
  bank = await TestServer.start(options({ 'data-access-control': permissions }));
  await newStructure(bank, {
    id: 'scoped',
    group: 'Scoped',
    scopeKeys: ['Book@Books@Booking', 'Desk', 'ID'],
  });
  await newStructure(bank, { id: 'structure_1', name: 'MyStructure', group: 'Equity Desk' });
  await newStructure(bank, { id: 'structure_2', measure: 'PnL', group: 'Equity Desk' });
  await newStructure(bank, { id: 'credit', server: 'Credit' });
  const others = { limit_1: 'structure_1', limit_2: 'structure_2', elsewhere: 'credit' };
  await bank
    .as('maker')
    .post(
      'limits/import',
      fileOf([
        ...Object.entries(SCOPES).map(([id, scope]) => limitIn('scoped', { id, scope })),
        ...Object.entries(others).map(([id, structureId]) =>
          limitIn(structureId, { id, scope: 'Currency=USD' }),
        ),
      ]),
    );
});
afterAll(async () => {
  await bank.stop();
  await mailbox.stop();
});

describe('every way out', () => {
  const ALL = [...Object.keys(SCOPES), 'limit_1', 'limit_2'];
  const events = new Map(EXAMPLES.map(([name]) => [name, []]));
  const trade = (TradeId, Book, Desk) => ({
    TradeId,
    Book,
    Desk,
    Currency: 'USD',
    Month: 1,
    MV: 500,
    Scenarios: '0;0',
  });
  const facts = [
    trade('ID 1', 'Book 1', 'Equities'),
    trade('ID 2', 'Book 2', 'FX'),
    trade('ID 3', 'Book 3', 'FX'),
  ];
  const among = (ids) => [...new Set(ids)].filter((id) => ALL.includes(id)).sort();
  const limitsOf = (items) => among(items.map(({ limitId }) => limitId));
  let evaluation, incidents, mails;

  beforeAll(async () => {
    for (const [name, heard] of events) {
      bank
        .get(LiveEvents)
        .subscribe(callerOf({ name: userOf(name), roles: [roleOf(name)] }), (event) => heard.push(event));
    }
    await bank.feed.post('servers/Risk/stores/Trades/loads?asOfDate=2020-06-01', fileOf(facts));
    evaluation = await bank.feed.post('evaluations', {
      structureIds: ['scoped', 'structure_1', 'structure_2'],
    });
    incidents = await bank.feed.items('incidents');
    await bank.settle();
    mails = mailbox.take();
    expect(limitsOf(incidents).length).toBeGreaterThan(10);
  });

  it.each(EXAMPLES)('shows the same limits for %s', async (name, _permission, expected) => {
    const client = bank.as(userOf(name));
    const visible = among(expected.split(' '));
    const theirs = incidents.filter(({ limitId }) => visible.includes(limitId));
    const readable = [];
    for (const id of ALL)
      if ((await client.send('GET', `limits/${id}/history`)).status !== 404) readable.push(id);
    const structures = await client.items('limit-structures?server=Risk');
    const audited = (await client.items('audit')).map(({ objectId }) => objectId);
    expect({
      list: among(await idsFor(userOf(name), 'limits')),
      exported: among((await client.get('limits/export')).split('\n').map((line) => line.split(',')[1])),
      history: among(readable),
      audit: among(audited),
      count: structures.reduce((sum, { limitCount }) => sum + limitCount, 0),
    }).toEqual({ list: visible, exported: visible, history: visible, audit: visible, count: visible.length });

    const results = await client.send('GET', `evaluations/${evaluation.id}/results`);
    const check = await client.post('pre-trade-checks', {
      server: 'Risk',
      store: 'Trades',
      facts: facts.map((fact) => ({ ...fact, MV: 600 })),
    });
    const announced = events.get(name).filter(({ type }) => type === 'incidents-changed');
    const ways = {
      results: limitsOf(results.status === 404 ? [] : results.body.items),
      incidents: limitsOf(await client.items('incidents')),
      audit: limitsOf(incidents.filter(({ id }) => audited.includes(id))),
      check: limitsOf(check.results),
      events: limitsOf(announced.flatMap(({ data }) => data.incidents)),
    };
    expect(ways).toEqual(Object.fromEntries(Object.keys(ways).map((way) => [way, limitsOf(theirs)])));
    const mailed = mails.filter(({ to }) => to[0] === `${userOf(name)}@example.com`);
    const cells = mailed.flatMap(({ html }) => [...html.matchAll(/<td[^>]*>([^<]*=[^<]*)</g)]);
    expect(cells).toHaveLength(theirs.length);
  });
});

describe('data access permissions', () => {
  it('add up over roles, and leave other servers and other callers open', async () => {
    expect(await seenWith(roleOf('a limit'), roleOf('three books'))).toBe('b123 limit_1');
    expect(await idsFor('equity', 'limits')).toEqual(['elsewhere', 'limit_1', 'limit_2']);
    expect(await idsFor('viewer', 'limits')).toHaveLength(Object.keys(SCOPES).length + 3);
  });

  it('answer for a hidden object as for a missing one', async () => {
    const requests = [
      ...['', '/status', '/history', '/diagram'].map((part) => ['GET', `limits/b1${part}`]),
      ['PATCH', 'limits/b1', { limitValue: 1 }],
      ['DELETE', 'limits/b1'],
      ['POST', 'limits/b1/actions', { action: 'EXPIRE' }],
      ['POST', 'limits/actions', { ids: ['limit_1', 'b1'], action: 'EXPIRE' }],
      ['GET', 'limit-structures/scoped'],
      ['PATCH', 'limit-structures/scoped', { group: 'Equity Desk' }],
      ['DELETE', 'limit-structures/scoped'],
    ];
    for (const [method, path, body] of requests) {
      expect([path, (await bank.as('equity').send(method, path, body)).status]).toEqual([path, 404]);
    }
  });

  it('filter structures, counts, exports and the audit record', async () => {
    const structures = await bank.as('books').items('limit-structures?server=Risk');
    expect(structures).toMatchObject([{ id: 'scoped', limitCount: 4 }]);
    for (const kind of ['limits', 'limit-structures']) {
      const exported = await bank.as('equity').get(`${kind}/export`);
      expect([exported.includes('structure_1'), exported.includes('scoped')]).toEqual([true, false]);
    }
    const audited = (await bank.as('equity').items('audit')).filter(({ objectType }) =>
      objectType.startsWith('limit'),
    );
    expect(audited.map(({ objectId }) => objectId).sort()).toEqual([
      'credit',
      'elsewhere',
      'limit_1',
      'limit_2',
      'structure_1',
      'structure_2',
    ]);
  });

  it('let nobody write what they could not see', async () => {
    const send = (method, path, body) => bank.as('books').send(method, path, body);
    const past = { startDate: '2010-01-01', endDate: '2010-12-31' };
    expect((await send('POST', 'limits', limitIn('scoped', { scope: 'Book=Book 9' }))).status).toBe(403);
    expect((await send('PATCH', 'limits/b1', { scope: 'Book=Book 9' })).status).toBe(403);
    const rows = [limitIn('scoped', { ...past, id: 'b3', scope: 'Book=Book 1' }), limitIn('scoped')];
    expect(faultsOf(await send('POST', 'limits/import', fileOf(rows)))).toEqual([
      [2, 'id'],
      [3, 'scope'],
    ]);
    expect((await send('POST', 'limits', limitIn('scoped', { ...past, scope: 'Book=Book 1' }))).status).toBe(
      201,
    );
    expect((await send('PATCH', 'limit-structures/scoped', { name: 'Mine' })).status).toBe(403);

    const takeover = fileOf([
      { ...STRUCTURE_FIELDS, id: 'scoped', name: 'Mine', scopeKeys: 'Book', group: 'Equity Desk' },
    ]);
    expect(faultsOf(await bank.as('equity').send('POST', 'limit-structures/import', takeover))).toEqual([
      [2, 'id'],
    ]);
    expect((await bank.as('equity').send('POST', 'limits', limitIn('scoped'))).body.detail).toContain(
      'no structure',
    );
  });

  it.each([
    ['four', FOUR_EYES],
    ['six', { ...FOUR_EYES, workflowType: 'SixEyes' }],
  ])('let nobody approve under %s eyes an edit that leaves them', async (_eyes, workflow) => {
    const structureId = await newStructure(bank, workflow);
    const { id } = await bank.as('loader').post('limits', limitIn(structureId, { scope: 'Book=Book 1' }));
    const approveMove = async (scope) => {
      const { version } = await bank.as('maker').ok('PATCH', `limits/${id}`, { scope });
      const { decisionButtons } = await bank.as('books').get(`limits/${id}/status`);
      const reply = await bank
        .as('books')
        .send('POST', `limits/${id}/actions`, { action: 'APPROVED', version });
      return [decisionButtons.some(({ workflowKey }) => workflowKey === 'APPROVED'), reply.status];
    };
    expect(await approveMove('Book=Book 9')).toEqual([false, 403]);
    expect(await bank.as('books').get(`limits/${id}`)).toMatchObject({
      scope: 'Book=Book 1',
      status: 'EDIT',
    });
    expect(await approveMove('Book=Book 2')).toEqual([true, 200]);
  });

  it.each([
    ['admin', 'ROLE_USERS', 201],
    ['equity-admin', 'ROLE_USERS', 403],
    ['admin', 'ROLE_AUTO_APPROVE_LIMIT', 403],
    ['loading-admin', 'ROLE_AUTO_APPROVE_LIMIT', 201],
  ])('and approvals bind tokens: %s asks for %s and gets %i', async (issuer, role, status) => {
    const order = { name: `${issuer}-${status}`, roles: [role] };
    expect((await bank.as(issuer).send('POST', 'api-tokens', order)).status).toBe(status);
  });

  it('can be written under servers, and can close everything else', async () => {
    await bank.restart(
      options({ 'data-access-control': { servers: permissions }, 'default-access': 'none' }),
    );
    expect(await idsFor('equity', 'limits')).toEqual(['limit_1', 'limit_2']);
    expect(await idsFor('admin', 'limits')).toEqual([]);
    expect(await idsFor('admin', 'limit-structures')).toEqual([]);
  });

  it.each([
    ['Did you mean', { 'data-access-control': { Rusk: permissions.Risk } }],
    ['"Region"', onlyRole({ scopes: [{ level: 'Region' }] })],
    ['at least one', onlyRole({ 'limit-ids': [] })],
    ['"nowhere"', { 'workflow-types': { Mine: 'nowhere' } }],
  ])('stop the start with %s', async (message, limits) => {
    await expect(async () => checkConfiguration(options(limits))).rejects.toThrow(message);
  });
});
