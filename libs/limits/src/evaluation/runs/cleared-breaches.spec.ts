import { UnitOfWork } from 'countersign/platform';
import { byLocation, CONFINED_USERS, FRIDAY, MONDAY, riskDesk, TUESDAY } from '../../risk-desk.fixture.js';
import { ResultRetentionJob } from '../results/result-retention.job.js';

const DAY = 86_400_000;
const desk = riskDesk({ config: [CONFINED_USERS] });

const restated = (id, caller = 'viewer') =>
  desk.as(caller).items(`limit-results/restated-breaches?structureId=${id}`);
const ofIncident = async (id, what) =>
  desk.as('viewer').items(`incidents/${(await desk.incidents(id))[0].id}/${what}`);

async function judged(id, date, trades) {
  await desk.load(date, trades);
  return (await desk.results(id, date))[0];
}

function execute(sql) {
  const unit = desk.server.get(UnitOfWork);
  return unit.run(() => unit.execute(sql));
}

beforeAll(() => desk.setDate(FRIDAY));

it("gives results, incidents and runs their limit's type and version, or null where none was stored", async () => {
  const id = await desk.structure({ 'Desk=FX': 100, 'Desk=RATES': 50 });
  const period = { 'Start Date': MONDAY, 'End Date': '2099-01-01' };
  await desk.setLimits(id, [
    {
      'Limit ID': 'raise',
      Scope: 'Desk=RATES',
      'Limit Value': 100,
      'Limit Type': 'TEMPORARY',
      'Source Limit ID': `${id}-2`,
      ...period,
    },
  ]);
  await desk.load(MONDAY, { FX: 1, RATES: 120 });
  const results = await desk.results(id, MONDAY);
  expect(byLocation(results, 'limitType')).toEqual({ 'Desk=FX': 'OFFICIAL', 'Desk=RATES': 'TEMPORARY' });
  const terms = { limitType: 'TEMPORARY', limitVersion: 1 };
  const worst = () =>
    desk.as('viewer').items(`limit-results?structureId=${id}&asOfDate=${MONDAY}&sort=severity`);
  expect((await worst())[0]).toMatchObject(terms);
  expect(await desk.as('viewer').get(`limit-results/history?structureId=${id}`)).toMatchObject({
    results: [terms],
  });
  expect(await desk.incidents(id)).toMatchObject([terms]);
  expect(await ofIncident(id, 'runs')).toMatchObject([terms]);

  await execute('UPDATE limit_evaluation_part SET details = NULL');
  await execute('UPDATE limit_result_block SET detail_indexes = NULL');
  expect((await worst())[0]).toMatchObject({ status: 'BREACH', limitType: null, limitVersion: null });
});

it('marks a breach that a re-delivery clears, and lifts the mark if it comes back', async () => {
  const id = await desk.structure({ 'Desk=RATES': 100 });
  await judged(id, MONDAY, { RATES: 120 });
  await judged(id, TUESDAY, { RATES: 130 });

  expect(await judged(id, MONDAY, { RATES: 50 })).toMatchObject({ status: 'PASS', isRestated: true });
  expect((await desk.results(id, MONDAY))[0].isRestated).toBe(true);
  const restatement = { status: 'PASS', value: '50', limitValue: '100' };
  expect(await restated(id, 'rates')).toMatchObject([
    { asOfDate: MONDAY, value: '120', limitType: 'OFFICIAL', restatement },
  ]);
  expect(await restated(id, 'credit')).toEqual([]);
  expect(await ofIncident(id, 'runs')).toMatchObject([
    { daysInBreach: 2, endedAt: null, restatements: [{ asOfDate: MONDAY, ...restatement }] },
  ]);
  expect((await ofIncident(id, 'history')).slice(2)).toMatchObject([
    { action: 'RESTATED', status: 'BREACHED', details: { asOfDate: MONDAY, result: 'PASS' } },
  ]);

  expect((await judged(id, MONDAY, { RATES: 110 })).isRestated).toBeUndefined();
  expect(await restated(id)).toEqual([]);
});

it('marks a breach that a backdated limit clears, with the terms of both', async () => {
  const id = await desk.structure({ 'Desk=RATES': 100 });
  await judged(id, MONDAY, { RATES: 120 });
  await desk.as('maker').ok('PATCH', `limits/${id}-1`, { limitValue: '200', effectiveDate: MONDAY });
  await desk.evaluate(id, MONDAY);
  expect(await restated(id)).toMatchObject([
    {
      limitValue: '100',
      limitVersion: 1,
      restatement: { status: 'PASS', limitValue: '200', limitVersion: 2 },
    },
  ]);
  expect(await ofIncident(id, 'runs')).toMatchObject([
    { limitVersion: 1, restatements: [{ asOfDate: MONDAY }] },
  ]);
});

it('takes no error for a restatement, and still knows the breach afterwards', async () => {
  const id = await desk.structure({ 'Desk=*': 100 });
  await judged(id, MONDAY, { RATES: 120 });
  expect((await judged(id, MONDAY, { RATES: '' })).status).toBe('ERROR');
  expect(await restated(id)).toEqual([]);
  await judged(id, MONDAY, { FX: 1 });
  expect(await restated(id)).toMatchObject([
    { location: 'Desk=RATES', value: '120', restatement: { status: 'NO_DATA' } },
  ]);
});

it('does not call it a restatement when an intraday figure falls during its day', async () => {
  desk.server.clock.set(`${FRIDAY}T15:00:00Z`);
  const intraday = await desk.structure({ 'Desk=RATES': 100 });
  const endOfDay = await desk.structure({ 'Desk=RATES': 100 }, { 'Polling Frequency': 'EOD' });
  for (const RATES of [120, 50]) await judged([intraday, endOfDay], FRIDAY, { RATES });
  expect([await restated(intraday), await restated(endOfDay)]).toMatchObject([[], [{ value: '120' }]]);
});

it('keeps breaches beyond the retention of their evaluations', async () => {
  const id = await desk.structure({ 'Desk=*': 100 });
  await judged(id, MONDAY, { FX: 110, RATES: 120 });
  await judged(id, MONDAY, { FX: 1, RATES: 120 });
  desk.server.clock.advance(401 * DAY);
  await desk.server.get(UnitOfWork).run(() => desk.server.get(ResultRetentionJob).removeOld());
  expect(await desk.as('viewer').items(`limit-results?structureId=${id}&asOfDate=${MONDAY}`)).toEqual([]);

  await judged(id, MONDAY, { FX: 1, RATES: 2 });
  expect((await restated(id)).map(({ value }) => value)).toEqual(['120', '110']);
});
