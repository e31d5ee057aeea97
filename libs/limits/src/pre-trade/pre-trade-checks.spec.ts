import { byLocation, MONDAY, riskDesk, TUESDAY } from '../risk-desk.fixture.js';

const desk = riskDesk({
  config: [{ limits: { scope: { 'allow-mixed-totals': true }, 'pre-trade': { 'max-facts': 3 } } }],
});
const TRADES = [
  { Desk: 'RATES', Book: 'A', Amount: 80, Pnl: '-10;0;0;0' },
  { Desk: 'CREDIT', Book: 'B', Amount: 150 },
  { Desk: 'VOL', Book: 'C', Amount: 1, Pnl: '-10;0;0;0' },
  { Desk: 'FX', Book: 'D', Amount: 1 },
];

const send = (facts, more = {}, caller = 'maker') =>
  desk.as(caller).send('POST', 'pre-trade-checks', { server: 'Risk', store: 'Trades', facts, ...more });
const check = async (...facts) => (await send(facts)).body;

beforeAll(async () => {
  await desk.loadRates({ USD: 1 });
  await desk.load(MONDAY, TRADES);
  await desk.structure(
    { 'Desk<>[VOL + FX + CASH]': 100, 'Book&=[A + X]': 500 },
    { 'Absolute Value Indicator': 'true', 'Polling Frequency': 'EOD' },
  );
  await desk.structure({ 'Desk=VOL': 12 }, { 'Measure Name': 'VaR', 'Absolute Value Indicator': 'true' });
  await desk.structure({ 'Desk=FX': 100 }, { 'Measure Name': 'Converted' });
  await desk.structure({ 'Desk=CASH': 100 }, { 'KPI Type': 'Less Than' });
});

it.each([
  ['up to the limit', { Desk: 'RATES', Amount: '20' }, true, '80', '100', 'WARNING'],
  ['past the limit', { Desk: 'RATES', Amount: '20.0001' }, false, '80', '100.0001', 'BREACH'],
  ['past it the other way', { Desk: 'RATES', Amount: -181 }, false, '80', '101', 'BREACH'],
  ['that eases a breach', { Desk: 'CREDIT', Amount: -1 }, true, '150', '149', 'BREACH'],
  ['that leaves a breach as it is', { Desk: 'CREDIT', Amount: 0 }, true, '150', '150', 'BREACH'],
  ['that deepens a breach', { Desk: 'CREDIT', Amount: 1 }, false, '150', '151', 'BREACH'],
  ['at a new place', { Desk: 'METALS', Amount: 101 }, false, null, '101', 'BREACH'],
  ['that opens a place below its floor', { Desk: 'CASH', Amount: 50 }, false, null, '50', 'BREACH'],
  ['that hedges VaR', { Desk: 'VOL', Pnl: [9, -5, 0, 0] }, true, '10', '5', 'PASS'],
  ['that adds to VaR', { Desk: 'VOL', Pnl: '-3;0;0;0' }, false, '10', '13', 'BREACH'],
  ['with a rate', { Desk: 'FX', Currency: 'USD', Amount: 2 }, true, '1', '3', 'PASS'],
  ['with no rate', { Desk: 'FX', Currency: 'XAU', Amount: 2 }, false, '1', null, 'ERROR'],
])('judges a trade %s', async (_name, fact, allowed, valueBefore, value, status) => {
  expect(await check(fact)).toMatchObject({
    allowed,
    results: [{ members: { Desk: fact.Desk }, valueBefore, value, status }],
  });
});

it('judges facts together, at every place that they touch, and stores nothing', async () => {
  const { allowed, results } = await check(
    { Desk: 'RATES', Book: 'X', Amount: 450 },
    { Desk: 'RATES', Book: 'Y', Amount: -450 },
  );
  expect([allowed, byLocation(results, 'value')]).toEqual([
    false,
    { 'Desk=RATES': '80', 'Book&=[A + X]': '530' },
  ]);
  expect([await desk.as('maker').items('incidents'), await desk.as('maker').items('evaluations')]).toEqual([
    [],
    [],
  ]);
  expect((await check({ Desk: 'RATES', Amount: 0 })).results[0].valueBefore).toBe('80');
});

it('sees a load and a changed limit at once', async () => {
  const trade = { Desk: 'RATES', Amount: 10 };
  await desk.load(MONDAY, [{ ...TRADES[0], Amount: 95 }], 'upsert');
  for (let again = 0; again < 4; again++)
    expect(await check(trade)).toMatchObject({ allowed: false, results: [{ valueBefore: '95' }] });
  await desk.setLimits('s1', { 'Desk<>[VOL + FX + CASH]': 105 });
  expect((await check(trade)).allowed).toBe(true);
});

it('foretells what an evaluation finds once the facts are loaded, for every kind of measure', async () => {
  const measures = [
    'MV',
    'Converted',
    'contributors.COUNT',
    'Largest',
    'Smallest',
    'Mean',
    'Books',
    'Share',
    'VaR',
    'Shortfall',
  ];
  const trade = (TradeId, Book, Currency, Amount, Pnl) => ({
    TradeId,
    Desk: 'EXOTIC',
    Book,
    Currency,
    Amount,
    Pnl,
  });
  const added = [trade('X3', 'P', 'EUR', '-7.0001', '1;-9;0;2'), trade('X4', 'R', 'USD', '90', '0;-1;-4;0')];
  await desk.loadRates({ USD: 1, EUR: '1.0857' });
  await desk.load(
    MONDAY,
    [trade('X1', 'P', 'EUR', '10.5', '-6;2;0;1'), trade('X2', 'Q', 'USD', '3', '1;1;-2;0')],
    'upsert',
  );
  const ids = [];
  for (const measure of measures) {
    const limits = { 'Desk=EXOTIC': 20, 'Desk=EXOTIC|Book=*': 5 };
    ids.push(await desk.structure(limits, { 'Measure Name': measure, 'Absolute Value Indicator': 'true' }));
  }
  const figures = (results, field) =>
    Object.fromEntries(
      results
        .filter(({ structureId, members }) => ids.includes(structureId) && members.Book !== 'Q')
        .flatMap((result) =>
          result[field] === null ? [] : [[result.structureId + result.location, result[field]]],
        ),
    );
  const before = await desk.results(ids);
  const checks = [];
  for (let again = 0; again < 5; again++) checks.push((await check(...added)).results);
  await desk.load(MONDAY, added, 'upsert');
  const after = await desk.results(ids);

  expect(Object.keys(figures(after, 'value'))).toHaveLength(3 * measures.length);
  for (const results of checks) {
    expect(figures(results, 'valueBefore')).toEqual(figures(before, 'value'));
    for (const field of ['value', 'status']) expect(figures(results, field)).toEqual(figures(after, field));
  }
});

it('warns of facts that no limit governs', async () => {
  expect((await send([{ Desk: 'VOL' }], { asOfDate: '2025-12-31' })).body).toMatchObject({
    allowed: true,
    results: [],
    warnings: [expect.anything(), expect.stringContaining('No limit governs')],
  });
});

it('warns that a date has no positions', async () => {
  expect(
    (await send([{ Desk: 'CREDIT', Book: 'B', Amount: 1 }], { asOfDate: TUESDAY })).body.warnings,
  ).toEqual([expect.stringContaining('no facts')]);
});

it.each([
  ['a misspelt field', [{ Desk: 'RATES', Amont: 500 }], {}, 400],
  ['a bad amount', [{ Desk: 'RATES', Amount: 'lots' }], {}, 400],
  ['a fact of another date', [{ Desk: 'RATES', Amount: 500, AsOfDate: TUESDAY }], {}, 400],
  ['no facts', [], {}, 400],
  ['too many facts', [{}, {}, {}, {}], {}, 413],
  ['a store that no cube measures', [{ Currency: 'USD' }], { store: 'Rates' }, 400],
  ['an unknown store', [{}], { store: 'Trade' }, 404],
])('refuses %s', async (_name, facts, more, status) => {
  expect((await send(facts, more)).status).toBe(status);
});

describe('a fact without an amount that its limits measure', () => {
  const faultsOf = async (...facts) =>
    (await check(...facts)).validationErrors.map(({ index, fieldName }) => [index, fieldName]);
  const PARTIAL = { Desk: 'VOL', Book: 'A', Amount: 1 };

  it.each([undefined, null, ' '])('is refused if it is %j', async (Amount) => {
    expect(await faultsOf({ Desk: 'RATES', Amount })).toEqual([[0, 'Amount']]);
  });

  it('is refused beside a fact that has one, and for a vector', async () => {
    expect(await faultsOf({ Desk: 'RATES', Amount: 1 }, { Desk: 'RATES' })).toEqual([[1, 'Amount']]);
    expect(await faultsOf({ Desk: 'VOL', Amount: 1 })).toEqual([[0, 'Pnl']]);
  });

  it('needs only the amounts of the limits that it meets', async () => {
    const answer = await check(
      { Desk: 'RATES', Book: 'B', Amount: 1 },
      { Desk: 'VOL', Book: 'C', Pnl: '0;0;0;0' },
    );
    expect(answer).toMatchObject({ allowed: true, warnings: [] });
  });

  it('gets a warning if it has another, unless every amount is required', async () => {
    expect((await check(PARTIAL)).warnings).toEqual([expect.stringContaining('has no Pnl')]);
    const strict = { 'limits.pre-trade.require-every-amount': true };
    await desk.server.restart({ config: [...desk.options.config, strict] });
    expect(await faultsOf(PARTIAL)).toEqual([[0, 'Pnl']]);
  });
});

it('is not for readers', async () => {
  expect((await send([{ Desk: 'RATES' }], {}, 'viewer')).status).toBe(403);
});
