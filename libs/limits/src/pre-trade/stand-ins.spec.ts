import { fedDesk } from '../fed-desk.fixture.js';
import { FRIDAY, MONDAY, THURSDAY, TUESDAY, WEDNESDAY } from '../risk-desk.fixture.js';

const desk = fedDesk({ config: [{ controls: { strict: true } }] });

const standIn = (feed, deliveryDate) => ({ store: 'Trades', feed, deliveryDate });
const check = (asOfDate, Amount, Desk = 'LENDING') =>
  desk.as('maker').ok('POST', 'pre-trade-checks', {
    server: 'Bank',
    store: 'Trades',
    asOfDate,
    facts: [{ Desk, Book: 'NEW', Amount }],
  });

beforeAll(async () => {
  await desk.setDate(FRIDAY);
  await desk.fedStructure({ 'Desk=*': 100 }, { 'Structure ID': 'a-sum' });
  await desk.fedStructure({ 'Desk=*': 100 }, { 'Structure ID': 'b-max', 'Measure Name': 'Largest' });
});

it('does not know, where a feed with no earlier delivery bears on the trade', async () => {
  await desk.deliver('FRONT', MONDAY, { RATES: 1, LENDING: 10 });
  expect(await check(MONDAY, '1')).toMatchObject({
    allowed: false,
    standIns: [standIn('LOANS', null)],
    results: [{ status: 'INCOMPLETE', provisionalStatus: 'PASS' }, { status: 'INCOMPLETE' }],
    warnings: [expect.stringContaining('LOANS of Trades is missing and has no earlier delivery')],
  });
  expect(await check(MONDAY, '1', 'RATES')).toMatchObject({ allowed: true, warnings: [] });
});

it('lets the latest earlier delivery stand in, also once the figures are kept in memory', async () => {
  await desk.deliver('LOANS', MONDAY, { LENDING: 70 });
  await desk.deliver('FRONT', TUESDAY, { LENDING: 20 });
  for (let round = 0; round < 5; round++) {
    expect(await check(TUESDAY, '11')).toMatchObject({
      allowed: false,
      standIns: [standIn('LOANS', MONDAY)],
      results: [{ status: 'BREACH', valueBefore: '90' }, { value: '70' }],
      warnings: [
        `The feed LOANS of Trades has not delivered ${TUESDAY}, so its delivery of ${MONDAY} stands in for it.`,
      ],
    });
  }
  expect((await check(TUESDAY, '10')).allowed).toBe(true);
});

it("takes each feed's own latest delivery on a date with none", async () => {
  expect(await check(WEDNESDAY, '1')).toMatchObject({
    standIns: [standIn('FRONT', TUESDAY), standIn('LOANS', MONDAY)],
    results: [{ valueBefore: '90' }, {}],
  });
});

it('takes an empty delivery for no positions', async () => {
  await desk.deliver('FRONT', WEDNESDAY, {});
  expect(await check(WEDNESDAY, '1')).toMatchObject({
    standIns: [standIn('LOANS', MONDAY)],
    results: [{ valueBefore: '70' }, {}],
  });
});

it('leaves out a waived feed and says so, until it arrives after all', async () => {
  await desk.deliver('FRONT', THURSDAY, { LENDING: 20 });
  await desk.waive('LOANS', THURSDAY);
  expect(await check(THURSDAY, '1')).toMatchObject({
    results: [{ valueBefore: '20', waivers: [{ feed: 'LOANS' }] }, {}],
    warnings: [expect.stringContaining('is waived')],
  });
  await desk.deliver('LOANS', THURSDAY, { LENDING: 5 });
  const answer = await check(THURSDAY, '1');
  expect(answer).toMatchObject({ allowed: true, results: [{ valueBefore: '25' }, {}], warnings: [] });
  expect(answer.standIns).toBeUndefined();
});
