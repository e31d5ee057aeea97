import { csvFile, TEST_PASSWORD, type TestServer } from 'countersign/testing';
import { startBank } from '../bank-server.fixture.js';

let bank: TestServer;
const STRUCTURE = {
  name: 'Desks',
  server: 'Risk',
  cube: 'Exposure',
  measure: 'MV',
  scopeKeys: ['Desk'],
  pollingFrequency: 'EOD',
  kpiType: 'GREATER_THAN',
};
const HEADER = [
  'Structure ID',
  'Limit ID',
  'Scope',
  'Limit Value',
  'Start Date',
  'End Date',
  'Limit Type',
  'Source Limit ID',
];
const upload = (...rows) => bank.as('maker').post('limits/import', csvFile([HEADER, ...rows]));
const press = async (name, id, action) =>
  (await bank.as(name).send('POST', `limits/${id}/actions`, { action })).status;

beforeAll(async () => {
  bank = await startBank({
    'security.users.committee': { password: TEST_PASSWORD, roles: ['ROLE_COMMITTEE'] },
  });
  await bank.as('checker').post('limit-structures', { ...STRUCTURE, id: 'plain' });
});
afterAll(() => bank.stop());

describe("the bank's validation", () => {
  it('replaces the checks of structures', async () => {
    const create = (more) => bank.as('checker').send('POST', 'limit-structures', { ...STRUCTURE, ...more });
    expect((await create({})).status).toBe(201);
    expect((await create({ measure: 'Delta' })).body.detail).toBe('Delta is not a reviewed measure.');
  });

  it('adds a rule to those of limits, and carries on after errors', async () => {
    const result = await upload(
      ['plain', 'rates', 'Desk=RATES', 100, '2026-01-01'],
      ['plain', 'again', 'Desk=RATES', 100, '2026-02-01'],
      ['plain', 'long', 'Desk=RATES', 200, '2026-01-01', '2026-01-31', 'TEMPORARY', 'rates'],
    );
    expect(result).toMatchObject({ created: 1, skipped: 2 });
    expect(result.validationErrors).toMatchObject([
      { line: 3, reason: expect.stringContaining('overlap') },
      { line: 4, column: 6, reason: 'Limit policy: a temporary limit lasts 30 days at most.' },
    ]);
    expect((await bank.as('viewer').items('limits')).map(({ id }) => id)).toEqual(['rates']);
    expect((await bank.as('maker').send('PATCH', 'limits/rates', { endDate: '2025-01-01' })).status).toBe(
      400,
    );
  });

  it('keeps the errors of two uploads at once apart', async () => {
    const results = await Promise.all(
      ['one', 'two'].map((id) => upload([id, id, 'Desk=FX', 1, '2026-01-01'])),
    );
    expect(results.map(({ validationErrors }) => validationErrors.map(({ reason }) => reason))).toEqual([
      ['There is no structure "one".'],
      ['There is no structure "two".'],
    ]);
  });
});

describe("the bank's workflow", () => {
  const propose = (id, limitValue) =>
    bank
      .as('both')
      .post('limits', { id, structureId: 'sized', scope: `Desk=${id}`, limitValue, startDate: '2026-01-01' });

  beforeAll(() =>
    bank.as('checker').post('limit-structures', {
      ...STRUCTURE,
      id: 'sized',
      workflowType: 'BySize',
      workflowParameters: { Ceiling: '1000' },
    }),
  );

  it('sends a large limit to the committee, under four eyes whatever its buttons are called', async () => {
    expect((await propose('small', 900)).status).toBe('IN_REVIEW');
    await propose('large', 10_000);
    expect([await press('both', 'small', 'GRANT'), await press('checker', 'large', 'GRANT')]).toEqual([
      403, 403,
    ]);
    expect([await press('checker', 'small', 'GRANT'), await press('committee', 'large', 'GRANT')]).toEqual([
      200, 200,
    ]);
  });

  it('keeps a limit whose edit is declined, and ends a new one that is', async () => {
    await bank.as('maker').ok('PATCH', 'limits/small', { limitValue: 5000 });
    expect(await bank.as('committee').act('limits/small', 'DECLINE')).toMatchObject({
      status: 'APPROVED',
      lifecycle: 'LIVE',
      limitValue: '900',
      proposal: null,
    });
    await propose('unwanted', 1);
    expect(await bank.as('checker').act('limits/unwanted', 'DECLINE')).toMatchObject({
      status: 'DECLINED',
      lifecycle: 'DELETED',
    });
  });
});
