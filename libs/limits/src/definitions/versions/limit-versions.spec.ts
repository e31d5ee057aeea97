import { ConflictProblem, UnitOfWork } from 'countersign/platform';
import { csvFile } from 'countersign/testing';
import fc from 'fast-check';
import { limitVersionsMigration } from '../../migrations/limit-versions.migration.js';
import {
  CONFINED_USERS,
  DAYS,
  FRIDAY,
  MONDAY,
  riskDesk,
  THURSDAY,
  TUESDAY,
  WEDNESDAY,
} from '../../risk-desk.fixture.js';
import { LimitDateGuards } from './limit-date-guards.js';

const START = '2026-01-01';
const FOUR_EYES = {
  'Limit Changes Workflow': 'FourEyes',
  'Limit Changes Workflow Parameters': 'Approvers=MANAGERS',
};

const desk = riskDesk({ config: [CONFINED_USERS], automatic: true });
const maker = () => desk.as('maker');
const edit = (id, body, user = 'maker') => desk.as(user).ok('PATCH', `limits/${id}`, body);
const tryEdit = (id, body, user = 'maker') => desk.as(user).send('PATCH', `limits/${id}`, body);
const act = (id, action, more = {}, user = 'checker') =>
  desk.as(user).post(`limits/${id}/actions`, { action, ...more });
const tryAct = (id, body, user = 'checker') => desk.as(user).send('POST', `limits/${id}/actions`, body);
const approve = async (id) => act(id, 'APPROVED', { version: (await maker().get(`limits/${id}`)).version });
const versions = (id, user = 'maker') => desk.as(user).items(`limits/${id}/versions`);
const inForce = (structureId, date, user = 'maker') =>
  desk.as(user).items(`limits?structureId=${structureId}&inForceOn=${date}`);
const create = (structureId, more = {}) =>
  maker().send('POST', 'limits', {
    structureId,
    scope: 'Desk=RATES',
    limitValue: '5',
    startDate: START,
    ...more,
  });

/** The values in force on each day of the week. */
async function week(structureId) {
  const days = [];
  for (const date of DAYS)
    days.push((await inForce(structureId, date)).map(({ limitValue }) => limitValue).join());
  return days;
}

/** A limit of 200 on a desk that stands at 270. */
async function newLimit(columns = {}, scope = 'Desk=RATES') {
  const structureId = await desk.structure({ [scope]: 200 }, columns);
  const id = `${structureId}-1`;
  if ((await maker().get(`limits/${id}`)).proposal) await approve(id);
  return { structureId, id };
}

describe('while no dated facts are loaded', () => {
  it('applies a change from the start', async () => {
    const { structureId, id } = await newLimit();
    await edit(id, { limitValue: '300', startDate: TUESDAY });
    expect(await week(structureId)).toEqual(['', '300', '300', '300', '300']);
    expect(await versions(id)).toMatchObject([
      { version: 1, effectiveDate: START, state: 'REPLACED' },
      { version: 2, effectiveDate: TUESDAY, state: 'EFFECTIVE' },
    ]);
    await act(id, 'EXPIRE');
    expect(await week(structureId)).toEqual(['', '', '', '', '']);
  });
});

describe('with a week of facts', () => {
  beforeAll(async () => {
    for (const date of DAYS) await desk.load(date, { RATES: 270, CREDIT: 50 });
  });
  beforeEach(() => desk.setDate(WEDNESDAY));

  it('keeps the terms of earlier dates, for lists, evaluations and explanations', async () => {
    const { structureId, id } = await newLimit(FOUR_EYES);
    await desk.setDate(TUESDAY);
    await edit(id, { limitValue: '300' });
    await desk.setDate(WEDNESDAY);
    expect(await approve(id)).toMatchObject({ limitValue: '300', limitVersion: 2, effectiveDate: WEDNESDAY });
    expect(await week(structureId)).toEqual(['200', '200', '300', '300', '300']);
    expect(await inForce(structureId, MONDAY)).toMatchObject([{ limitVersion: 1, effectiveDate: START }]);
    expect(await desk.results(structureId, TUESDAY)).toMatchObject([{ status: 'BREACH', limitValue: '200' }]);
    expect(await desk.results(structureId, WEDNESDAY)).toMatchObject([
      { status: 'WARNING', limitValue: '300' },
    ]);
    const explained = await maker().get(
      `limit-structures/${structureId}/explain?location=Desk=RATES&asOfDate=${MONDAY}`,
    );
    expect(explained.result).toMatchObject({ status: 'BREACH', limitValue: '200' });
    const [first, second] = await versions(id);
    expect(first).toMatchObject({
      version: 1,
      kind: 'CREATE',
      effectiveDate: START,
      effectiveUntil: TUESDAY,
    });
    expect(second).toMatchObject({
      version: 2,
      effectiveDate: WEDNESDAY,
      limitValue: '300',
      scope: 'Desk=RATES',
      limitType: 'OFFICIAL',
      proposedBy: 'maker',
      approvedBy: 'checker',
      approvedAt: expect.stringMatching(/^\d{4}-.*Z$/),
    });
    const { next } = await maker().get(`limits/${id}/versions?pageSize=1`);
    expect((await maker().get(`limits/${id}/versions?cursor=${next}`)).items).toEqual([second]);
  });

  it('finds a limit that has ended, and starts its successor where it left off', async () => {
    const { structureId, id } = await newLimit();
    await act(id, 'EXPIRE');
    expect(await inForce(structureId, MONDAY)).toMatchObject([{ id, lifecycle: 'EXPIRED' }]);
    expect(await desk.results(structureId, MONDAY)).toMatchObject([{ limitId: id, status: 'BREACH' }]);
    expect((await create(structureId, { effectiveDate: TUESDAY })).status).toBe(400);
    expect((await create(structureId)).body).toMatchObject({
      effectiveDate: WEDNESDAY,
      warnings: [expect.stringContaining('earlier days keep their terms')],
    });
    expect(await week(structureId)).toEqual(['200', '200', '5', '5', '5']);
  });

  it('shows a scheduled change beside the present terms until its date, and no export undoes it', async () => {
    const { structureId, id } = await newLimit();
    const exported = async (query = '') =>
      (await maker().send('GET', `limits/export?structureId=${structureId}${query}`)).bytes;
    expect(await edit(id, { limitValue: '400', effectiveDate: FRIDAY })).toMatchObject({
      limitValue: '200',
      scheduled: { version: 2, effectiveDate: FRIDAY, limitValue: '400', state: 'SCHEDULED' },
    });
    expect((await edit(id, { limitValue: '250' })).warnings).toEqual([
      expect.stringContaining(`only until ${THURSDAY}`),
    ]);
    expect(await week(structureId)).toEqual(['200', '200', '250', '250', '400']);
    const files = [
      await exported(),
      await exported(`&inForceOn=${MONDAY}`),
      await exported(`&inForceOn=${FRIDAY}`),
    ];
    for (const [date, limitValue] of [
      [WEDNESDAY, '250'],
      [FRIDAY, '400'],
      [THURSDAY, '250'],
    ]) {
      await desk.setDate(date);
      for (const file of files)
        expect(await maker().post('limits/import', file)).toMatchObject({ unchanged: 1 });
      const limit = await maker().get(`limits/${id}`);
      expect([limit.limitValue, limit.scheduled !== null]).toEqual([limitValue, date < FRIDAY]);
    }
    expect(await versions(id)).toHaveLength(3);
  });

  it('keeps a limit whose deletion is scheduled in force, in the list, and in its structure', async () => {
    const { structureId, id } = await newLimit(FOUR_EYES);
    await maker().ok('DELETE', `limits/${id}?effectiveDate=${FRIDAY}`);
    expect((await tryAct(id, { action: 'APPROVED', effectiveDate: MONDAY })).status).toBe(400);
    expect(await approve(id)).toMatchObject({
      lifecycle: 'DELETED',
      scheduled: { kind: 'DELETE', proposedBy: 'maker' },
    });
    expect(await week(structureId)).toEqual(['200', '200', '200', '200', '']);
    expect(await maker().items(`limits?structureId=${structureId}`)).toHaveLength(1);
    expect((await desk.as('checker').send('DELETE', `limit-structures/${structureId}`)).status).toBe(409);
    expect((await create(structureId)).status).toBe(400);
    await desk.setDate(FRIDAY);
    expect(await maker().items(`limits?structureId=${structureId}`)).toEqual([]);
  });

  it('shows the approver what a backdated change would alter, and then evaluates just those days again', async () => {
    const { structureId, id } = await newLimit(FOUR_EYES);
    await desk.server.settle();
    for (const date of [MONDAY, TUESDAY]) await desk.evaluate(structureId, date);
    const mondays = await maker().items(`evaluations?asOfDate=${MONDAY}`);
    const { proposal } = await edit(id, { limitValue: '1000', effectiveDate: TUESDAY });
    expect(proposal).toMatchObject({
      effectiveDate: TUESDAY,
      restatesFrom: TUESDAY,
      replaces: { limitValue: '200' },
      warnings: [expect.stringContaining('backdated')],
    });
    const before = { limitId: id, value: '270', limitValue: '200', status: 'BREACH' };
    const after = { ...before, limitValue: '1000', status: 'PASS' };
    expect(await desk.as('checker').get(`limits/${id}/restatement`)).toEqual({
      from: TUESDAY,
      items: [TUESDAY, WEDNESDAY].map((asOfDate) => ({ asOfDate, location: 'Desk=RATES', before, after })),
      isComplete: true,
    });
    expect((await maker().get(`limits/${id}/restatement?endsOn=${MONDAY}`)).items[0]).toMatchObject({
      asOfDate: MONDAY,
      before,
      after: null,
    });
    await approve(id);
    await desk.server.settle();
    const latest = (date) => maker().items(`limit-results?structureId=${structureId}&asOfDate=${date}`);
    expect(await latest(MONDAY)).toMatchObject([{ status: 'BREACH' }]);
    expect(await maker().items(`evaluations?asOfDate=${MONDAY}`)).toEqual(mondays);
    expect(await latest(TUESDAY)).toMatchObject([{ status: 'PASS' }]);
    expect(await desk.as('admin').items(`audit?objectId=${id}&action=VERSION_DATED`)).toMatchObject([
      {
        user: 'checker',
        changes: { limitValue: { from: '200', to: '1000' }, effectiveDate: { to: TUESDAY } },
      },
    ]);
  });

  it('keeps a named date that passes while the proposal waits', async () => {
    const { structureId, id } = await newLimit(FOUR_EYES);
    await edit(id, { limitValue: '250', effectiveDate: THURSDAY });
    expect((await edit(id, { limitValue: '300' })).proposal).toMatchObject({
      effectiveDate: THURSDAY,
      restatesFrom: null,
    });
    await desk.setDate(FRIDAY);
    expect((await maker().get(`limits/${id}`)).proposal.restatesFrom).toBe(THURSDAY);
    await approve(id);
    expect(await week(structureId)).toEqual(['200', '200', '200', '300', '300']);
  });

  it('takes dates from a file, and refuses an overlap on any day', async () => {
    const { structureId, id } = await newLimit();
    const file = (handover) =>
      csvFile([
        ['Structure ID', 'Limit ID', 'Scope', 'Limit Value', 'Start Date', 'Effective Date'],
        [structureId, id, 'Desk=CREDIT', '200', START, FRIDAY],
        [structureId, `${id}b`, 'Desk=RATES', '7', START, handover],
      ]);
    expect((await maker().send('POST', 'limits/import', file(THURSDAY))).body.validationErrors).toMatchObject(
      [{ line: 3, reason: expect.stringContaining('overlap') }],
    );
    expect(await maker().post('limits/import', file(FRIDAY))).toMatchObject({ created: 1, updated: 1 });
    expect(await maker().post('limits/import', file(FRIDAY))).toMatchObject({ unchanged: 2 });
    await edit(id, { limitValue: '201' });
    await edit(`${id}b`, { limitValue: '8' });
    expect(await week(structureId)).toEqual(['200', '200', '201', '201', '200,8']);
    expect((await create(structureId, { scope: 'Desk=CREDIT' })).status).toBe(400);
    expect((await tryEdit(`${id}b`, { effectiveDate: MONDAY })).status).toBe(400);
  });

  it('warns of a start or an end in the past, and of a source that does not fit on every day', async () => {
    const { structureId, id } = await newLimit({}, 'Desk=CREDIT');
    await edit(id, { scope: 'Desk=RATES' });
    const temporary = { limitType: 'TEMPORARY', sourceLimitId: id, endDate: FRIDAY, effectiveDate: MONDAY };
    expect((await create(structureId, temporary)).body.warnings.join()).toContain(
      `On ${MONDAY} the source limit`,
    );
    expect((await edit(id, { endDate: MONDAY })).warnings).toEqual([
      expect.stringContaining('earlier days keep'),
    ]);
    expect(await week(structureId)).toEqual(['5,200', '5,200', '5', '5', '5']);
  });

  it('lets a change with no date prevail after the as-of date was set back', async () => {
    const { structureId, id } = await newLimit();
    await edit(id, { limitValue: '300' });
    await desk.setDate(TUESDAY);
    expect(await edit(id, { name: 'Rates' })).toMatchObject({ limitValue: '300', scheduled: null });
    expect(await inForce(structureId, FRIDAY)).toMatchObject([{ name: 'Rates' }]);
  });

  it('hides the versions of a hidden scope, and lets nobody backdate into one', async () => {
    const { structureId, id } = await newLimit();
    await edit(id, { scope: 'Desk=CREDIT' });
    expect(await versions(id, 'credit')).toMatchObject([{ version: 2 }]);
    expect((await desk.as('outsider').send('GET', `limits/${id}/versions`)).status).toBe(404);
    expect(await inForce(structureId, MONDAY, 'credit')).toEqual([]);
    expect(await inForce(structureId, FRIDAY, 'credit')).toHaveLength(1);
    for (const refused of [
      await tryEdit(id, { limitValue: '9', effectiveDate: MONDAY }, 'credit'),
      await tryAct(id, { action: 'EXPIRE', effectiveDate: MONDAY }, 'credit'),
      await tryAct(id, { action: 'DELETE', effectiveDate: MONDAY }, 'credit'),
      await desk.as('credit').send('GET', `limits/${id}/restatement?endsOn=${MONDAY}`),
    ]) {
      expect(refused.status).toBe(403);
      expect(JSON.stringify(refused.body)).not.toContain('RATES');
    }
    await edit(id, { limitValue: '123456', effectiveDate: MONDAY });
    expect(JSON.stringify(await desk.as('credit').items(`audit?objectId=${id}`))).not.toContain('123456');
    const other = await newLimit({}, 'Desk=CREDIT');
    await edit(other.id, { scope: 'Desk=RATES' });
    const backdated = { scope: 'Desk=RATES', effectiveDate: MONDAY };
    expect((await tryEdit(other.id, backdated, 'rates')).status).toBe(403);
  });

  it('asks the guards when a change is proposed, and again when it is approved', async () => {
    const { structureId, id } = await newLimit(FOUR_EYES);
    let closed = MONDAY;
    desk.server.get(LimitDateGuards).register('test', {
      check(changes) {
        if (changes.some((change) => change.structureId === structureId && change.effectiveDate <= closed))
          throw new ConflictProblem('Closed.');
      },
    });
    expect((await tryEdit(id, { limitValue: '1', effectiveDate: MONDAY })).status).toBe(409);
    for (const action of ['DELETE', 'EXPIRE'])
      expect((await tryAct(id, { action, effectiveDate: MONDAY })).status).toBe(409);
    const { version } = await edit(id, { limitValue: '1', effectiveDate: TUESDAY });
    closed = TUESDAY;
    expect((await tryAct(id, { action: 'APPROVED', version })).status).toBe(409);
    expect(await versions(id)).toHaveLength(1);
  });

  it('says that strict controls would not let one person backdate an expiry', async () => {
    const { structureId, id } = await newLimit(FOUR_EYES);
    expect((await act(id, 'EXPIRE', { effectiveDate: TUESDAY })).warnings.join()).toContain(
      'controls.strict',
    );
    expect(await week(structureId)).toEqual(['200', '', '', '', '']);
  });

  it('agrees with a model on random changes', async () => {
    const date = fc.option(fc.constantFrom(...DAYS), { nil: undefined, freq: 3 });
    const history = fc.record({
      edits: fc.array(fc.record({ date, rolls: fc.nat(1) }), { minLength: 3, maxLength: 6 }),
      end: fc.option(fc.record({ date, action: fc.constantFrom('DELETE', 'EXPIRE') }), { freq: 3 }),
    });
    for (const { edits, end } of fc.sample(history, { seed: 7, numRuns: 6 })) {
      let today = 0;
      await desk.setDate(MONDAY);
      const { structureId, id } = await newLimit();
      const model = [{ date: START, value: '200' }];
      // The latest date wins, and among equals the latest approval.
      const valueOn = (day) =>
        model
          .filter((each) => each.date <= day)
          .reduce((best, each) => (each.date >= best.date ? each : best)).value;
      for (const [at, { date: effectiveDate, rolls }] of edits.entries()) {
        today = Math.min(today + rolls, DAYS.length - 1);
        await desk.setDate(DAYS[today]);
        model.push({ date: effectiveDate ?? DAYS[today], value: String(at + 1) });
        expect((await edit(id, { limitValue: String(at + 1), effectiveDate })).limitValue).toBe(
          valueOn(DAYS[today]),
        );
      }
      if (end) await act(id, end.action, { effectiveDate: end.date });
      const endsOn = end ? (end.date ?? DAYS[today]) : '9999';
      const expected = DAYS.map((day) => (day < endsOn ? valueOn(day) : ''));
      expect(await week(structureId)).toEqual(expected);
      await desk.setDate(FRIDAY);
      const judged = [];
      for (const day of DAYS) judged.push((await desk.results(structureId, day))[0]?.limitValue ?? '');
      expect(judged).toEqual(expected);
      expect(await versions(id)).toHaveLength(1 + edits.length + Number(end !== null));
    }
  });
});

describe('the migration', () => {
  it('gives each approved limit its present terms, and leaves one that had ended in force on no date', async () => {
    await desk.setDate(WEDNESDAY);
    const [live, ended] = [await newLimit(FOUR_EYES), await newLimit()];
    await edit(live.id, { limitValue: '300' });
    await act(ended.id, 'EXPIRE');
    const withdrawn = (await create(live.structureId, { scope: 'Desk=FX' })).body.id;
    await act(withdrawn, 'WITHDRAW', {}, 'maker');
    await desk.server.settle();
    const unit = desk.server.get(UnitOfWork);
    await unit.query('DROP TABLE limit_version');
    await new limitVersionsMigration().up({ query: (sql) => unit.query(sql) });

    expect(await versions(live.id)).toMatchObject([{ version: 1, effectiveDate: START, approvedBy: null }]);
    expect(await versions(ended.id)).toMatchObject([
      { limitValue: '200', state: 'REPLACED' },
      { kind: 'EXPIRE' },
    ]);
    expect(await versions(withdrawn)).toEqual([]);
    expect(await week(ended.structureId)).toEqual(['', '', '', '', '']);
    await approve(live.id);
    expect(await week(live.structureId)).toEqual(['200', '200', '300', '300', '300']);
  });
});
