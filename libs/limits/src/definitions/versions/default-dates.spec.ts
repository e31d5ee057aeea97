import { FRIDAY, MONDAY, riskDesk } from '../../risk-desk.fixture.js';

const desk = riskDesk({ config: [{ 'controls.strict': true }] });
const FOUR_EYES = {
  'Limit Changes Workflow': 'FourEyes',
  'Limit Changes Workflow Parameters': 'Approvers=MANAGERS',
};

beforeAll(async () => {
  for (const date of [MONDAY, FRIDAY]) await desk.load(date, { RATES: 150 });
});

it('a change is backdated if the as-of date has been set back behind results', async () => {
  const structure = await desk.structure({ 'Desk=RATES': 100 }, FOUR_EYES);
  const path = `limits/${structure}-1`;
  await desk.as('checker').act(path, 'APPROVED');
  await desk.evaluate(structure, FRIDAY);
  await desk.setDate(MONDAY);

  expect((await desk.as('checker').send('POST', `${path}/actions`, { action: 'EXPIRE' })).status).toBe(403);
  const { proposal, warnings } = await desk.as('maker').ok('PATCH', path, { limitValue: '300' });
  expect([proposal.restatesFrom, warnings]).toEqual([MONDAY, [expect.stringContaining('is backdated')]]);
  const { items } = await desk.as('checker').get(`${path}/restatement`);
  expect(items.map(({ asOfDate }) => asOfDate).sort()).toEqual([MONDAY, FRIDAY]);
  await desk.setDate(null);
});

it('a change that a mistyped year has dated shows as scheduled once that day is emptied', async () => {
  const path = `limits/${await desk.structure({ 'Desk=RATES': 100 })}-1`;
  await desk.load('2062-03-06', { RATES: 150 });
  await desk.as('maker').ok('PATCH', path, { limitValue: '10' });
  const header = Buffer.from('TradeId,Desk,Book,Currency,Tenor,Amount,Pnl\n');
  await desk.server.feed.post('servers/Risk/stores/Trades/loads?asOfDate=2062-03-06&mode=replace', header);
  expect(await desk.as('maker').get(path)).toMatchObject({
    limitValue: '100',
    scheduled: { limitValue: '10', effectiveDate: '2062-03-06' },
  });
});

it('a new limit that starts in the past leaves the days that have results as they were', async () => {
  const structure = await desk.structure({ 'Desk=RATES': 100 });
  await desk.evaluate(structure, MONDAY);
  const raise = {
    structureId: structure,
    scope: 'Desk=RATES',
    limitValue: '300',
    startDate: MONDAY,
    endDate: '2026-04-01',
  };
  await desk
    .as('maker')
    .post('limits', { ...raise, limitType: 'TEMPORARY', sourceLimitId: `${structure}-1` });
  const statusOn = async (date) => (await desk.results(structure, date))[0].status;
  expect([await statusOn(MONDAY), await statusOn(FRIDAY)]).toEqual(['BREACH', 'PASS']);
});
