import { UnitOfWork } from 'countersign/platform';
import { csvFile, TestServer } from 'countersign/testing';
import {
  bankOptions,
  faultsOf,
  fileOf,
  FOUR_EYES,
  limitIn,
  newStructure,
  STRUCTURE_FIELDS,
} from '../../limit-bank.fixture.js';
import { StructuresRepository } from '../inventory/structures.repository.js';

let bank: TestServer;
const upload = (rows, name = 'checker', query = '') =>
  bank.as(name).send('POST', `limit-structures/import${query}`, fileOf(rows));
const row = (more) => ({ ...STRUCTURE_FIELDS, scopeKeys: 'Desk', ...more });

beforeAll(async () => {
  bank = await TestServer.start(bankOptions());
});
afterAll(() => bank.stop());

describe('structures', () => {
  it('are read as people write them', async () => {
    const file = csvFile([
      [
        'Name',
        'Polling Frequency',
        'KPI Type',
        'Measure Name',
        'Scope Keys',
        'Cube Name',
        'Server Name',
        'Warning Threshold',
        'Absolute Value Indicator',
        'Limit Changes Workflow',
        'Limit Changes Workflow Parameters',
      ],
      [
        'Written',
        'Intraday',
        'Greater Than',
        'VaR',
        'Desk; Book@Books@Booking, Currency|ID',
        'Exposure',
        'Risk',
        '90%',
        'Y',
        'Six Eyes',
        'Examiners=USERS, RISK | Approvers=MANAGERS',
      ],
    ]);
    await bank.as('checker').post('limit-structures/import', file);
    expect(await bank.as('viewer').items('limit-structures?search=written')).toMatchObject([
      {
        id: 'S-1',
        pollingFrequency: 'INTRADAY',
        scopeKeys: ['Desk', 'Book@Books@Booking', 'Currency', 'ID'],
        warningThreshold: '90',
        absoluteValue: true,
        workflowType: 'SixEyes',
        workflowParameters: { Examiners: 'USERS, RISK', Approvers: 'MANAGERS' },
        exceptionWorkflow: 'Exception',
      },
    ]);
    expect((await bank.as('maker').post('limits', limitIn('S-1', { scope: 'Book=A' }))).scope).toBe(
      'Book@Books@Booking=A',
    );
    expect(faultsOf(await upload([row({ name: 'Written' })]))).toEqual([[2, 'name']]);
  });

  it.each([
    ['id', { id: 'first' }],
    ['name', { name: '' }],
    ['name', { name: 'First' }],
    ['server', { server: 'Rusk' }],
    ['cube', { cube: 'Other' }],
    ['measure', { measure: 'Delta' }],
    ['scopeKeys', { scopeKeys: '|' }],
    ['scopeKeys', { scopeKeys: 'Desk|Region' }],
    ['scopeKeys', { scopeKeys: 'Desk|Desk@Books' }],
    ['pollingFrequency', { pollingFrequency: 'Weekly' }],
    ['kpiType', { kpiType: 'Between' }],
    ['warningThreshold', { warningThreshold: 101 }],
    ['absoluteValue', { measure: 'VaR' }],
    ['workflowType', { workflowType: 'Exception', workflowParameters: 'A=B' }],
    ['exceptionWorkflow', { exceptionWorkflow: 'FourEyes' }],
    ['workflowParameters', { workflowType: 'FourEyes' }],
    ['workflowParameters', { workflowParameters: 'MANAGERS' }],
    ['workflowParameters', { workflowParameters: 'Approvers=' }],
    ['workflowParameters', { workflowType: 'FourEyes', workflowParameters: 'Approver=HEADS' }],
    ['workflowParameters', { workflowParameters: 'reviewers=RISK' }],
    ['workflowParameters', { workflowParameters: 'Reviewers=USERS, ROLE_RISK' }],
    ['workflowParameters', { workflowParameters: 'action=APPROVED' }],
  ])('are refused for the %s of %j', async (field, faulty) => {
    const reply = await upload([row({ id: 'first', name: 'First' }), row({ name: 'Second', ...faulty })]);
    expect(faultsOf(reply)).toEqual([[3, field]]);
    expect((await bank.as('viewer').send('GET', 'limit-structures/first')).status).toBe(404);
  });

  it('are for managers, and can be tried first', async () => {
    const rows = [row({ id: 'tried', name: 'Tried' })];
    expect((await upload(rows, 'maker')).status).toBe(403);
    expect((await upload(rows, 'checker', '?dryRun=true')).body).toMatchObject({ created: 1, dryRun: true });
    expect((await upload(rows)).body).toMatchObject({ created: 1, dryRun: false });
    expect((await upload(rows)).body).toMatchObject({ created: 0, updated: 0, unchanged: 1 });
  });

  it('may use a saved measure', async () => {
    await bank
      .get(UnitOfWork)
      .query(
        `INSERT INTO saved_measure (server, cube, name, formula) VALUES ('Risk', 'Exposure', 'Twice', '[MV] * 2')`,
      );
    expect((await upload([row({ name: 'Doubled', measure: 'Twice' })])).body.created).toBe(1);
  });

  it('are required of a limit by the database too', async () => {
    const orphan = bank.get(UnitOfWork).query(
      `INSERT INTO limit_definition (id, structure_id, scope, limit_value, limit_type, start_date, precedence, lifecycle, status, version)
       VALUES ('orphan', 'nowhere', 'Desk=A', 1, 'OFFICIAL', '2020-01-01', 0, 'LIVE', 'APPROVED', 1)`,
    );
    await expect(orphan).rejects.toThrow('must belong to a structure');
  });

  it('get a new revision with each change to them or their limits', async () => {
    const id = await newStructure(bank);
    const revisions = new Set();
    const steps = [
      () => bank.as('checker').ok('PATCH', `limit-structures/${id}`, { measure: 'PnL' }),
      () => bank.as('maker').post('limits', limitIn(id, { id: 'revised' })),
      () => bank.as('maker').ok('PATCH', 'limits/revised', { limitValue: 7 }),
      () => bank.as('maker').act('limits/revised', 'EXPIRE'),
    ];
    for (const step of [() => undefined, ...steps]) {
      await step();
      revisions.add((await bank.get(StructuresRepository).byIds([id]))[0].revision);
    }
    expect(revisions.size).toBe(5);
  });

  it.each([
    ['DELETE', '', 'DELETED'],
    ['POST', '/expire', 'EXPIRED'],
  ])(
    'end by %s%s once their limits have, which frees the name but not the ID',
    async (method, suffix, status) => {
      const id = await newStructure(bank, { name: status });
      const limit = await bank.as('maker').post('limits', limitIn(id));
      const end = () => bank.as('checker').send(method, `limit-structures/${id}${suffix}`);
      expect((await end()).status).toBe(409);
      await bank.as('maker').ok('DELETE', `limits/${limit.id}`);
      expect((await end()).body.status).toBe(status);
      expect((await bank.as('maker').send('POST', 'limits', limitIn(id))).status).toBe(400);
      expect(faultsOf(await upload([row({ id, name: status })]))).toEqual([[2, 'id']]);
      expect((await upload([row({ name: status })])).body.created).toBe(1);
    },
  );
});

describe('a structure with live limits', () => {
  let id: string;
  const patch = (name, change) => bank.as(name).send('PATCH', `limit-structures/${id}`, change);

  beforeAll(async () => {
    id = await newStructure(bank, FOUR_EYES);
    await bank.as('maker').post('limits', limitIn(id));
  });

  it.each([
    { workflowType: 'StraightThrough' },
    { workflowParameters: { Approvers: 'USERS' } },
    { measure: 'PnL' },
    { kpiType: 'LESS_THAN' },
    { absoluteValue: true },
    { warningThreshold: '99' },
    { pollingFrequency: 'INTRADAY' },
    { scopeKeys: ['Book'] },
  ])('does not let an administrator change %j', async (change) => {
    expect((await patch('admin', change)).status).toBe(403);
  });

  it('does not let an upload change them either', async () => {
    expect((await upload([row({ id, name: 'Sly', workflowType: '' })], 'admin')).status).toBe(403);
  });

  it('can be described anew', async () => {
    expect((await patch('checker', { name: 'Renamed', group: 'G', version: 1 })).body).toMatchObject({
      ...FOUR_EYES,
      version: 2,
    });
    expect((await patch('checker', { group: null, version: 1 })).status).toBe(409);
  });

  it('is changed by a bypass, which must keep the scope keys in use', async () => {
    expect(faultsOf(await patch('loader', { scopeKeys: ['Desk'] }))).toEqual([[null, 'scopeKeys']]);
    await patch('loader', { scopeKeys: ['Book'], measure: 'PnL' });
    const entries = await bank.as('auditor').items(`audit?objectType=limit-structure&objectId=${id}`);
    expect(entries.at(-1)).toMatchObject({
      action: 'EDITED_BY_BYPASS',
      changes: { measure: { from: 'MV', to: 'PnL' } },
    });
  });
});
