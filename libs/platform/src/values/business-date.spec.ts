import fc from 'fast-check';
import { addDays, daysBetween, isBusinessDate } from './business-date.js';

test.each([
  ['2020-02-29', true],
  ['2021-02-29', false],
  ['2020-02-30', false],
  ['2020-13-01', false],
  ['0000-01-01', false],
  ['2020-3-16', false],
  ['2020-03-16T00:00:00Z', false],
])('%s is a date: %s', (text, expected) => {
  expect(isBusinessDate(text)).toBe(expected);
});

test('adding days and counting them agree', () => {
  const agrees = (days) => expect(daysBetween('2020-03-16', addDays('2020-03-16', days))).toBe(days);
  fc.assert(fc.property(fc.integer({ min: -40_000, max: 40_000 }), agrees), { seed: 1 });
});
