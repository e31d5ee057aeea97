import { addBusinessDays, isBusinessDay } from './business-days.js';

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
