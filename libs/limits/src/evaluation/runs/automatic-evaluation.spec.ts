import { CubeQueries } from 'countersign/cube';
import { UnavailableProblem } from 'countersign/platform';
import { EvaluationRequestsService } from './evaluation-requests.service.js';
import { EvaluationWarnings } from './evaluation-warnings.js';
import { FRIDAY, MONDAY, riskDesk, THURSDAY, TUESDAY, WEDNESDAY } from '../../risk-desk.fixture.js';

const HOUR = 3_600_000;
const drift = [];
const desk = riskDesk({
  automatic: true,
  config: [{ limits: { evaluation: { schedule: '0 12 * * *', retention: '30d' } } }],
  overrides: [
    {
      provide: EvaluationWarnings,
      useValue: { of: async ({ asOfDate }) => drift.map((task) => `${task} ${asOfDate}`) },
    },
  ],
});
const known = new Set();

/** The evaluations since the last call, oldest first. */
async function evaluations() {
  await desk.server.settle();
  const fresh = (await desk.as('viewer').items('evaluations')).reverse().filter(({ id }) => !known.has(id));
  fresh.forEach(({ id }) => known.add(id));
  return Promise.all(fresh.map(({ id }) => desk.as('viewer').get(`evaluations/${id}`)));
}

async function made() {
  return (await evaluations()).map(
    ({ trigger, asOfDate, structureIds }) => `${trigger} ${asOfDate} ${structureIds}`,
  );
}

const asOfDate = async () => (await desk.as('viewer').get('as-of-date')).asOfDate;

// The tests of this file tell one story, in order.
beforeAll(async () => {
  desk.server.clock.set('2031-01-01T13:00:00Z');
  await desk.server.settle();
  await desk.structure({ 'Desk=*': 100 }, { 'Structure ID': 'day' });
  await desk.structure({ 'Desk=*': 100 }, { 'Structure ID': 'eod', 'Polling Frequency': 'EOD' });
  await evaluations();
});

it('follows the latest date loaded, and evaluates as it rolls', async () => {
  expect(await asOfDate()).toBeNull();
  await desk.load(TUESDAY, { RATES: 101 });
  expect((await made()).sort()[1]).toBe(`ROLL ${TUESDAY} eod`);
  expect(await desk.incidents('day')).toMatchObject([{ status: 'BREACHED' }]);
  await desk.load(MONDAY, { RATES: 1 });
  expect(await asOfDate()).toBe(TUESDAY);
  expect(await made()).toEqual([]);
});

it('evaluates after a load of an evaluated date, or of a reference store', async () => {
  await desk.load(TUESDAY, { RATES: 102 });
  expect(await made()).toEqual([`LOAD ${TUESDAY} day,eod`]);
  await desk.loadRates({ USD: 1 });
  expect(await made()).toEqual([`LOAD ${TUESDAY} day,eod`]);
});

it('evaluates intraday structures on the schedule', async () => {
  desk.server.clock.advance(24 * HOUR);
  expect(await made()).toEqual([`SCHEDULE ${TUESDAY} day`]);
});

it('evaluates end-of-day structures when approved figures change, and warns of drift', async () => {
  drift.push('Rates');
  await desk.server
    .get(EvaluationRequestsService)
    .endOfDay({ server: 'Risk', store: 'Trades', asOfDate: TUESDAY });
  expect(await evaluations()).toMatchObject([
    { trigger: 'SIGN_OFF', structureIds: ['eod'], warnings: [`Rates ${TUESDAY}`] },
  ]);
  expect((await desk.evaluate('day')).warnings).toEqual([]);
  await evaluations();
  drift.pop();
});

it('tries again after an engine was down', async () => {
  const queries = desk.server.get(CubeQueries);
  queries.snapshot = () => Promise.reject(new UnavailableProblem('The engine is down.'));
  await desk.server
    .get(EvaluationRequestsService)
    .endOfDay({ server: 'Risk', store: 'Trades', asOfDate: TUESDAY });
  expect(await evaluations()).toMatchObject([{ counts: { ERROR: 1 } }]);
  expect(await desk.incidents('eod')).toMatchObject([{ status: 'BREACHED', flag: 'ERROR' }]);
  delete queries.snapshot;
  desk.server.clock.advance(61_000);
  expect(await evaluations()).toMatchObject([{ counts: { ERROR: 0, BREACH: 1 } }]);
  expect(await desk.incidents('eod')).toMatchObject([{ status: 'BREACHED', flag: null }]);
});

it('closes the old day on a roll, and evaluates the new one once it has facts', async () => {
  expect((await desk.as('checker').send('PUT', 'as-of-date', { asOfDate: WEDNESDAY })).status).toBe(403);
  expect(await desk.setDate(WEDNESDAY)).toEqual({ asOfDate: WEDNESDAY });
  expect(await made()).toEqual([`ROLL ${TUESDAY} eod`]);
  await desk.load(WEDNESDAY, { RATES: 103 });
  expect(await made()).toEqual([`LOAD ${WEDNESDAY} day,eod`]);
});

it("warns when a set date is behind a load, and rolls at Atoti's path", async () => {
  expect((await desk.load(THURSDAY, { RATES: 104 })).warnings).toContainEqual(
    expect.stringContaining('is behind'),
  );
  expect([await asOfDate(), await made()]).toEqual([WEDNESDAY, []]);
  await desk.server.feed.post(`/limits/rest/v2/asOfDate/set?date=${THURSDAY}`);
  expect(await made()).toEqual([`ROLL ${WEDNESDAY} eod`, `ROLL ${THURSDAY} eod`]);
  expect(await desk.incidents('eod')).toMatchObject([{ breachedSince: TUESDAY, daysInBreach: 3 }]);
  const entries = await desk.as('auditor').items('audit?objectType=as-of-date');
  expect(entries.at(-1).changes).toEqual({ asOfDate: { from: WEDNESDAY, to: THURSDAY } });
});

it('does not freeze incidents after a roll to a wrong date is corrected', async () => {
  await desk.setDate('2062-03-06');
  await desk.evaluate('day');
  expect(await desk.setDate(null)).toEqual({ asOfDate: THURSDAY });
  await desk.load(FRIDAY, { RATES: 1 });
  await evaluations();
  expect(await desk.incidents('day')).toMatchObject([{ status: 'RESOLVED', asOfDate: FRIDAY }]);
});

it('removes superseded results soon and all results in the end, but no incident', async () => {
  const kept = async () =>
    (await desk.as('viewer').items(`evaluations?asOfDate=${TUESDAY}`)).map(({ trigger }) => trigger);
  desk.server.clock.advance(4 * HOUR);
  await desk.server.settle();
  expect(await kept()).toEqual(['ROLL', 'SIGN_OFF', 'SIGN_OFF', 'REQUEST', 'SIGN_OFF', 'ROLL']);
  desk.server.clock.advance(31 * 24 * HOUR);
  await desk.server.settle();
  expect(await kept()).toEqual([]);
  expect(await desk.incidents('eod')).toMatchObject([{ runs: 1 }]);
});

it('evaluates nothing by itself when told not to', async () => {
  await evaluations();
  await desk.server.restart({
    ...desk.options,
    config: [...desk.options.config, { limits: { evaluation: { automatic: false } } }],
  });
  await desk.load(FRIDAY, { RATES: 500 });
  await desk.setDate('2026-03-09');
  desk.server.clock.advance(24 * HOUR);
  expect(await made()).toEqual([]);
});
