import { MONDAY, riskDesk, WEDNESDAY } from '../risk-desk.fixture.js';

const desk = riskDesk();
const trade = (Book, Amount, Desk = 'RATES') => ({ Desk, Book, Amount });
let path;

const explain = (location, more = '') =>
  desk.as('viewer').send('GET', `${path}/explain?location=${encodeURIComponent(location)}${more}`);

beforeAll(async () => {
  await desk.load(MONDAY, [trade('A', 50), trade('B', 30), trade('C', 5)]);
  await desk.load(WEDNESDAY, [
    trade('A', 50),
    trade('B', 145),
    trade('D', -70),
    trade('E', -9, 'FX'),
    trade('F', 1, 'CREDIT'),
  ]);
  const id = await desk.structure(
    {
      'Desk=RATES': 100,
      'Desk=[RATES + CASH]': 110,
      'Desk<>FX': 10,
      'Desk=RATES|Book=*': 500,
      'Desk=AllMember': 900,
    },
    { 'Scope Keys': 'Desk|Book', 'Absolute Value Indicator': 'true' },
  );
  path = `limit-structures/${id}`;
  for (const date of [MONDAY, WEDNESDAY, WEDNESDAY]) await desk.evaluate(id, date);
});

describe('explaining a result', () => {
  it('says why its limit governs, what makes it up, what changed and how it stood before', async () => {
    expect((await explain('Desk@Books = RATES', '&top=2')).body).toMatchObject({
      result: { location: 'Desk=RATES', limitId: 's1-1', value: '125', status: 'BREACH' },
      reason: 's1-1 governs over s1-2 because it is stricter.',
      overruled: [
        { limitId: 's1-2', rule: 'STRICTER_VALUE' },
        { limitId: 's1-3', rule: 'MORE_NAMED_LEVELS' },
      ],
      level: 'Book',
      contributors: [
        { member: 'B', value: '145' },
        { member: 'D', value: '-70' },
      ],
      since: {
        asOfDate: MONDAY,
        valueBefore: '85',
        change: '40',
        largest: [
          { member: 'B', valueBefore: '30', change: '115' },
          { member: 'D', valueBefore: null, change: '-70' },
        ],
      },
      history: [
        { asOfDate: MONDAY, utilization: '0.85' },
        { asOfDate: WEDNESDAY, utilization: '1.25' },
      ],
    });
  });

  it.each([
    ['Book=A|Desk=RATES', '', 'Trade'],
    ['Desk=AllMember', '', 'Desk'],
    ['Desk=RATES', '&level=Currency', 'Currency'],
  ])('breaks %s%s down by %s', async (location, more, level) => {
    expect((await explain(location, more)).body.level).toBe(level);
  });

  it('has no change to tell on the first date', async () => {
    expect((await explain('Desk=RATES', `&asOfDate=${MONDAY}`)).body).toMatchObject({
      since: null,
      history: [{ asOfDate: MONDAY }],
    });
  });

  it.each([
    ['Desk=FX', 404],
    ['Desk=*', 400],
    ['Currency=USD', 400],
    ['Desk', 400],
  ])('answers %s with %s', async (location, status) => {
    expect((await explain(location)).status).toBe(status);
  });
});

describe('coverage', () => {
  it('lists the places that have facts and no limit', async () => {
    const first = await desk.as('viewer').get(`${path}/coverage?pageSize=1`);
    expect(first).toMatchObject({ places: 5, uncovered: 2, items: [{ location: 'Desk=CREDIT|Book=F' }] });
    expect(await desk.as('viewer').get(`${path}/coverage?pageSize=1&cursor=${first.next}`)).toMatchObject({
      items: [{ members: { Desk: 'FX', Book: 'E' }, value: '9' }],
      next: null,
    });
  });

  it('looks at the levels asked for', async () => {
    expect(await desk.as('viewer').get(`${path}/coverage?levels=Desk`)).toMatchObject({
      places: 3,
      items: [{ location: 'Desk=FX' }],
    });
    expect(await desk.as('viewer').get(`${path}/coverage?levels=Book`)).toMatchObject({
      places: 5,
      uncovered: 5,
    });
  });
});
