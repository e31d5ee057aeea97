import { addDays } from 'countersign/platform';
import fc from 'fast-check';
import { builtInKindOf } from './built-in-calendars.js';
import { addBusinessDays, BusinessDays, isBusinessDay } from './business-days.js';

it('counts Monday to Friday as business days', () => {
  const fridayToMonday = ['2020-04-03', '2020-04-04', '2020-04-05', '2020-04-06'];
  expect(fridayToMonday.map(isBusinessDay)).toEqual([true, false, false, true]);
});

it.each([
  ['2020-04-02', 1, '2020-04-03'],
  ['2020-04-03', 1, '2020-04-06'],
  ['2020-04-04', 0, '2020-04-04'],
  ['2020-04-04', 1, '2020-04-06'],
  ['2020-12-28', 10, '2021-01-11'],
])('from %s, %i business days lead to %s', (date, days, expected) => {
  expect(addBusinessDays(date, days)).toBe(expected);
});

it.each([-1, 0.5, Infinity])('refuses to count %d days', (days) => {
  expect(() => addBusinessDays('2020-04-03', days)).toThrow(RangeError);
});

const london = new BusinessDays('London', (date) => builtInKindOf('London', date));

it('adds, goes back and counts in agreement', () => {
  const date = fc.nat(10_000).map((days) => addDays('2011-01-01', days));
  const property = fc.property(date, fc.integer({ min: 1, max: 30 }), (from, days) => {
    const to = london.add(from, days);
    expect(london.isBusinessDay(to)).toBe(true);
    expect([london.countBetween(from, to), london.countBetween(to, from)]).toEqual([days, -days]);
    expect(london.add(to, -days)).toBe(london.isBusinessDay(from) ? from : london.previous(from));
  });
  fc.assert(property, { seed: 7 });
});

it('refuses to count into a year that it does not know, unless it may warn', () => {
  expect(() => london.add('2040-12-31', 1)).toThrow('London does not know the holidays of 2041');
  const warnings = [];
  expect(london.withUnknownDaysOpen((warning) => warnings.push(warning)).add('2040-12-31', 5)).toBe(
    '2041-01-07',
  );
  expect(warnings).toEqual([expect.stringContaining('2041')]);
});

it('gives up on a calendar that never opens', () => {
  expect(() => new BusinessDays('Shut', () => 'holiday').previous('2020-04-09')).toThrow('no business day');
});
