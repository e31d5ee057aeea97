import { EvaluationRequestsService } from 'countersign/limits';
import { UnitOfWork } from 'countersign/platform';
import { csvFile, TEST_PASSWORD } from 'countersign/testing';
import { CONFINED_USERS, MONDAY, riskDesk, TUESDAY, WEDNESDAY } from '../../risk-desk.fixture.js';

const EOD = { 'Polling Frequency': 'EOD' };
const FOUR_EYES = {
  'Limit Changes Workflow': 'FourEyes',
  'Limit Changes Workflow Parameters': 'Approvers=MANAGERS',
};

async function staleOf(desk, id, asOfDate = MONDAY, caller = 'maker') {
  const { stale } = await desk.as(caller).get(`limit-results/overview?asOfDate=${asOfDate}`);
  return stale.find(({ structureId }) => structureId === id)?.changed ?? [];
}

describe('results that are older than their limits or facts', () => {
  const desk = riskDesk({ config: [CONFINED_USERS] });
  const evaluated = async (columns = {}) => {
    const id = await desk.structure({ 'Desk=RATES': 790 }, columns);
    await desk.evaluate(id, MONDAY);
    expect(await staleOf(desk, id)).toEqual([]);
    return id;
  };

  beforeAll(async () => {
    await desk.load(MONDAY, { RATES: 585 });
    await desk.setDate(MONDAY);
  });

  const later = { startDate: '2026-02-01', limitValue: 1, scope: 'Desk=FX' };
  it.each([
    ['a new value', (id) => desk.as('maker').ok('PATCH', `limits/${id}-1`, { limitValue: 300 })],
    ['a later start', (id) => desk.as('maker').ok('PATCH', `limits/${id}-1`, { startDate: TUESDAY })],
    ['a new limit', (structureId) => desk.as('maker').post('limits', { ...later, structureId })],
    ['a deletion', (id) => desk.as('maker').ok('DELETE', `limits/${id}-1`)],
    ['an expiry', (id) => desk.as('maker').act(`limits/${id}-1`, 'EXPIRE')],
  ])('are stale after %s, until they are evaluated again', async (_name, change) => {
    const id = await evaluated();
    await change(id);
    expect(await staleOf(desk, id)).toEqual(['LIMITS']);
    expect(await staleOf(desk, id, MONDAY, 'outsider')).toEqual([]);
    await desk.evaluate(id);
    expect(await staleOf(desk, id)).toEqual([]);
  });

  it('are not stale after a new name, a limit for later days, or a dry run', async () => {
    const id = await evaluated();
    await desk.as('maker').ok('PATCH', `limits/${id}-1`, { name: 'Rates' });
    await desk.as('maker').post('limits', { ...later, structureId: id, startDate: TUESDAY });
    const rows = [
      ['Structure ID', 'Scope', 'Limit Value', 'Start Date'],
      [id, 'Desk=VOL', 1, MONDAY],
    ];
    await desk.as('maker').post('limits/import?dryRun=true', csvFile(rows));
    expect(await staleOf(desk, id)).toEqual([]);
  });

  it('are stale after a load of their date or of a reference, and not of another date', async () => {
    const id = await evaluated();
    await desk.load(TUESDAY, { RATES: 1 });
    expect(await staleOf(desk, id)).toEqual([]);
    for (const load of [() => desk.load(MONDAY, { RATES: 586 }), () => desk.loadRates({ USD: 2 })]) {
      await load();
      expect(await staleOf(desk, id)).toEqual(['FACTS']);
      await desk.evaluate(id);
      expect(await staleOf(desk, id)).toEqual([]);
    }
  });

  it('are stale after a sign-off only if they read the approved view', async () => {
    const [live, approved] = [await evaluated(), await evaluated(EOD)];
    const changed = { server: 'Risk', store: 'Trades', asOfDate: MONDAY };
    await desk.server.get(EvaluationRequestsService).endOfDay(changed);
    expect([await staleOf(desk, live), await staleOf(desk, approved)]).toEqual([[], ['FACTS']]);
  });

  it('warn of facts that have no member where the limits need one', async () => {
    const id = await evaluated();
    await desk.load(MONDAY, [{ Desk: 'RATES', Amount: 1 }, { Amount: 9000 }]);
    expect(await desk.evaluate(id)).toMatchObject({
      counts: { PASS: 1 },
      warnings: [expect.stringMatching(/Some facts have no Desk/)],
    });
  });

  it('refuse a limit that totals several dates, and give an error for one that is stored', async () => {
    const id = await desk.structure({ 'Desk=RATES': 5 }, { 'Scope Keys': 'Desk|AsOfDate' });
    const several = `Desk=RATES|AsOfDate&=[${MONDAY} + ${TUESDAY} + ${WEDNESDAY}]`;
    const edit = (scope) => desk.as('maker').send('PATCH', `limits/${id}-1`, { scope });
    for (const scope of [several, `Desk=RATES|AsOfDate&<>${TUESDAY}`]) {
      expect((await edit(scope)).body.validationErrors).toMatchObject([
        { fieldName: 'scope', reason: expect.stringContaining('several dates') },
      ]);
    }
    expect((await edit(`Desk=RATES|AsOfDate=[${MONDAY} + ${TUESDAY}]`)).status).toBe(200);

    await desk.server
      .get(UnitOfWork)
      .query('UPDATE limit_version SET scope = $2 WHERE id = $1', [`${id}-1`, several]);
    expect(await desk.results(id)).toMatchObject([
      { status: 'ERROR', value: null, error: expect.stringContaining('several dates') },
    ]);
    const blocking = async (Desk) => {
      const check = { server: 'Risk', store: 'Trades', facts: [{ Desk, Amount: 0 }] };
      const { results } = await desk.as('maker').post('pre-trade-checks', check);
      return results.filter(({ structureId, blocks }) => structureId === id && blocks).length;
    };
    expect([await blocking('RATES'), await blocking('FX')]).toEqual([1, 0]);
    const { body } = await desk.as('maker').send('GET', `limits/export?structureId=${id}`);
    expect(await desk.as('maker').post('limits/import', Buffer.from(body))).toMatchObject({ unchanged: 1 });
  });
});

describe('with automatic evaluation', () => {
  const loader = { password: TEST_PASSWORD, roles: ['ROLE_MANAGERS', 'ROLE_AUTO_APPROVE_LIMIT'] };
  const desk = riskDesk({ automatic: true, config: [{ security: { users: { loader } } }] });
  const standing = async (id) => {
    await desk.server.settle();
    const [{ status, utilization }] = await desk.as('maker').items(`limit-results?structureId=${id}`);
    return [status, utilization, await staleOf(desk, id)];
  };

  it('evaluates a structure when a change is put in force, and not while it waits', async () => {
    await desk.load(MONDAY, { RATES: 585 });
    const id = await desk.structure({ 'Desk=RATES': 780 }, { ...EOD, ...FOUR_EYES });
    const other = await desk.structure({ 'Desk=RATES': 780 }, EOD);
    await desk.as('checker').act(`limits/${id}-1`, 'APPROVED');
    await desk.server.settle();
    const { version } = await desk.as('maker').ok('PATCH', `limits/${id}-1`, { limitValue: 300 });
    expect(await standing(id)).toEqual(['PASS', '0.75', []]);

    await desk.as('checker').act(`limits/${id}-1`, 'APPROVED', { version });
    expect(await standing(id)).toEqual(['BREACH', '1.95', []]);
    const [last] = await desk.as('maker').items('evaluations');
    expect(await desk.as('maker').get(`evaluations/${last.id}`)).toMatchObject({
      trigger: 'LIMIT_CHANGE',
      structureIds: [id],
    });

    await desk.as('loader').ok('PATCH', `limit-structures/${other}`, { warningThreshold: 70 });
    expect(await standing(other)).toEqual(['WARNING', '0.75', []]);
  });

  it('lets a day without facts wait for its first load', async () => {
    await desk.setDate(TUESDAY);
    const id = await desk.structure({ 'Desk=RATES': 100 }, EOD);
    await desk.server.settle();
    expect(await desk.as('maker').items(`limit-results?structureId=${id}`)).toEqual([]);
    await desk.load(TUESDAY, { RATES: 200 });
    expect(await standing(id)).toEqual(['BREACH', '2', []]);
  });
});

describe.each([false, true])('a day with no facts, with controls.strict %s', (strict) => {
  const desk = riskDesk({ config: [{ controls: { strict } }] });

  it('says so, and under strict a review does not close a breach for it', async () => {
    await desk.load(MONDAY, { RATES: 200 });
    const id = await desk.structure({ 'Desk=RATES': 100 });
    await desk.evaluate(id);
    await desk.setDate(TUESDAY);
    const { counts, warnings } = await desk.evaluate(id);
    expect([counts.NO_DATA, warnings]).toEqual([1, [expect.stringContaining(`no facts for ${TUESDAY}`)]]);
    const [incident] = await desk.incidents(id);
    const reviewed = await desk.as('maker').act(`incidents/${incident.id}`, 'REVIEW', { comment: 'Seen' });
    expect([incident.flag, reviewed.isOpen]).toEqual(strict ? ['ERROR', true] : ['NO_DATA', false]);
  });
});
