import { Decimal } from 'countersign/platform';
import fc from 'fast-check';
import { datePattern } from './date-pattern.js';
import { numberPattern } from './number-pattern.js';

test.each([
  ['##0.000', 'en', '0.0025', '0.002'],
  ['##0.000', 'en', '0.0035', '0.004'],
  ['##0.000', 'en', '-0.0002', '-0.000'],
  ['##.##', 'en', '0.25', '0.25'],
  ['#,###.00', 'en', '0.25', '.25'],
  ['#', 'en', '0.25', '0'],
  ['000.', 'en', '7', '007.'],
  ['#,##0.00', 'de_DE', '-98765432109876543210.555', '-98.765.432.109.876.543.210,56'],
  ['#,##0.0', 'fr', '4321', '4\u202f321,0'],
  ['#,##0;(#)', 'en', '-4321', '(4,321)'],
  ['0;0', 'en', '-4', '-4'],
  ['0.0%', 'en', '0.987', '98.7%'],
  ["0 'o''clock, 5%'", 'en', '3', "3 o'clock, 5%"],
  ['0.00E0', 'en', '9996', '1.00E4'],
  ['00.###E00', 'en', '0.00123', '12.3E-04'],
  ['##0.#####E0', 'en', '12345', '12.345E3'],
])('%s in %s writes %s as %s', (pattern, locale, value, text) => {
  expect(numberPattern(pattern, locale)(value)).toBe(text);
});

test.each(['', 'text', '0.0.0', '0#', '0.#0', '#,', '0.0,0', "0 'open", '0;0;0'])(
  '%j is no number pattern',
  (pattern) => {
    expect(() => numberPattern(pattern)).toThrow('is not a number pattern');
  },
);

test('an unknown locale is refused, not taken from the machine', () => {
  expect(() => numberPattern('0', 'xx')).toThrow('not a known locale');
});

test('a formatted amount is within half a unit of its last place', () => {
  const format = numberPattern('#,##0.00');
  const isClose = (units) => {
    const value = new Decimal(String(units)).dividedBy(10_000);
    expect(value.minus(format(value).replaceAll(',', '')).abs().lessThanOrEqualTo('0.005')).toBe(true);
  };
  fc.assert(fc.property(fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }), isClose), { seed: 1 });
});

test.each([
  ['MM-DD-YY', '09-06-20'],
  ['EEE d MMM yyyy', 'Sun 6 Sep 2020'],
  ["'Day' d, MMMM", 'Day 6, September'],
])('%s writes a date as %s', (pattern, text) => {
  expect(datePattern(pattern)('2020-09-06')).toBe(text);
});
