import { addDays } from 'countersign/platform';
import fc from 'fast-check';
import { overlappingPeriods } from './overlapping-dates.js';

const period = (startDate, endDate = null) => ({ startDate, endDate });

describe('overlapping periods', () => {
  it.each([
    ['one shared day', period('2020-01-31'), 1],
    ['the day after', period('2020-02-01'), 0],
    ['the day before', period('2019-01-01', '2019-12-31'), 0],
    ['ending on its first day', period('2019-01-01', '2020-01-01'), 1],
    ['around it', period('2019-01-01'), 1],
    ['inside it', period('2020-01-10', '2020-01-10'), 1],
  ])('%s', (_name, added, expected) => {
    expect(overlappingPeriods([added], [period('2020-01-01', '2020-01-31')])).toHaveLength(expected);
  });

  it('reports only true overlaps, and leaves none among the rest', () => {
    const day = (offset) => addDays('2020-01-01', offset);
    const periods = fc.array(
      fc
        .tuple(fc.nat(40), fc.option(fc.nat(6), { freq: 12 }))
        .map(([start, days]) => period(day(start), days === null ? null : day(start + days))),
      { maxLength: 8 },
    );
    const days = Array.from({ length: 50 }, (_, offset) => day(offset));
    const holds = ({ startDate, endDate }, date) => startDate <= date && (endDate ?? date) >= date;
    const share = (one, other) =>
      one !== other && days.some((date) => holds(one, date) && holds(other, date));
    fc.assert(
      fc.property(periods, periods, (added, stored) => {
        const reported = new Map(overlappingPeriods(added, stored));
        const kept = added.filter((one) => !reported.has(one));
        expect([...reported].every(([one, other]) => share(one, other))).toBe(true);
        expect(kept.some((one) => [...kept, ...stored].some((other) => share(one, other)))).toBe(false);
      }),
      { seed: 5, numRuns: 500 },
    );
  });
});
