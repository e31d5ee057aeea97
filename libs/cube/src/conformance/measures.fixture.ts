import { parseScope } from 'countersign/cube';
import { type Bench, COUNT } from './bench.fixture.js';

/** The nine worst of the 715 scenarios of the series All/All in ORE's historical simulation example. */
const ORE_TAIL = [
  '-1069145.188965',
  '-1016501.188572',
  '-965400.870434',
  '-929586.683671',
  '-916945.520777',
  '-916424.386422',
  '-910260.713482',
  '-874503.346996',
  '-863072.257754',
];

export function describeMeasures(bench: Bench) {
  it('are exact where doubles are not, and beyond the digits of their field', async () => {
    const day = bench.day();
    await day.load('Rates', ['Currency,Rate', 'EUR,9999999999.99999999']);
    await day.trades(['A,B1,EUR,99999999999999.9999', 'B,B1,EUR,99999999999999.9999', 'C,B1,EUR,0.0003']);
    expect(await day.ask({ measures: ['MV', 'MV in EUR'] })).toEqual([
      '200000000000000.0001 1999999999999999998999999.999999999999',
    ]);
  });

  it('pass over empty values, and give no rows for no facts', async () => {
    const day = bench.day();
    await day.trades(['A,B1,EUR,1', 'B,B1,EUR,', 'C,B2,EUR,-3', 'D,,EUR,3', 'E,B10,EUR,']);
    const measures = ['MV', 'Least', 'Most', 'Mean', 'Books', 'Spread', COUNT];
    expect(await day.ask({ measures })).toEqual(['1 -3 3 0.333333333333 3 6 5']);
    expect(await day.ask({ measures, scope: 'Book=B10' })).toEqual(['null null null null 1 null 1']);
    expect(await day.ask({ measures, scope: 'Book=None' })).toEqual([]);
  });

  it("convert at each date's own rate, and never leave out a fact that has none", async () => {
    const [one, other] = [bench.day(), bench.day()];
    await one.load('Rates', ['Currency,Rate', 'USD,0.5', 'JPY,0.01']);
    await other.load('Rates', ['Currency,Rate', 'USD,0.25']);
    for (const day of [one, other]) await day.trades(['A,B1,USD,100', 'B,B2,JPY,-100']);
    const measures = ['MV in EUR', 'Implied rate'];
    expect(await one.ask({ measures })).toEqual(['49 null']);
    expect(await other.ask({ measures, levels: ['Book'] })).toEqual(['B1 25 0.25', 'B2 null null']);
    expect(await other.ask({ measures })).toEqual(['null null']);
  });

  it('take the tail of the summed vectors, with k in exact arithmetic', async () => {
    const day = bench.day();
    await day.load('Rates', ['Currency,Rate', 'EUR,1', 'USD,0.5']);
    // In doubles, 10 × (1 − 0.7) is just over 3, and k would be 4.
    await day.scenarios([
      'A,B1,EUR,-9;-7;-6;-1;0;0;1;2;3;4',
      'B,B2,USD,9;7;6;0;0;0;-3;-6;-9;-12',
      'C,B2,JPY,',
    ]);
    const measures = ['VaR', 'Shortfall', 'VaR in EUR'];
    expect(await day.ask({ measures, levels: ['Book'] }, 'Market')).toEqual([
      'B1 -6 -7.333333333333 -6',
      'B2 -6 -9 -3',
    ]);
    expect(await day.ask({ measures }, 'Market')).toEqual(['-4 -6 -3']);
    await day.scenarios(['C,B2,JPY,0;0;0;0;0;0;0;0;0;1'], 'upsert');
    expect(await day.ask({ measures: ['VaR in EUR'] }, 'Market')).toEqual(['null']);
  });

  it('give the quantile and the shortfall that ORE publishes', async () => {
    const day = bench.day();
    const series = Array.from(
      { length: 715 },
      (_, at) => ORE_TAIL[(at * 7 + 300) % 715] ?? at * 2000 - 800_000,
    );
    await day.scenarios([`All,B1,EUR,${series.join(';')}`]);
    const [figures] = await day.ask({ measures: ['VaR 99', 'Shortfall 99'] }, 'Market');
    const [quantile, shortfall] = figures.split(' ');
    expect([quantile, Number(shortfall).toFixed(6)]).toEqual(['-874503.346996', '-949845.987415']);
  });

  it('count extra facts, and answer overlapping totals', async () => {
    const day = bench.day();
    await day.scenarios(['A,B1,EUR,-1;5', 'B,B2,EUR,4;-2']);
    const { totals, measures } = await (
      await bench.snapshot()
    ).cells({
      cube: 'Market',
      asOfDate: day.date,
      measures: ['VaR'],
      totals: ['Book&=[B1 + B2]', 'Book&<>B1'].map(parseScope),
      extraFacts: [{ BookId: 'B2', PnL: [-10, 0] }],
    });
    expect(totals.map((total, row) => `${total} ${measures[0].values[row]}`).sort()).toEqual([
      '0 -7',
      '1 -6',
    ]);
  });

  it('are drilled through and searched', async () => {
    const day = bench.day();
    await day.trades(['b,B1,EUR,1.5', 'a,B10,,', 'c,Écart,EUR,1']);
    const ask = (route: string, request: object) =>
      bench.server.feed.post(`servers/Risk/cubes/Exposure/${route}`, { asOfDate: day.date, ...request });
    expect((await ask('drill-through', { fields: ['Desk', 'MV'], limit: 2 })).rows).toEqual([
      { Desk: 'RATES', MV: null },
      { Desk: 'FICC', MV: '1.5' },
    ]);
    expect((await ask('members', { level: 'Book', search: 'éCA' })).items).toMatchObject([{ name: 'Écart' }]);
  });
}
