import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { formatAmount, formatShare } from './format-amount.js';
import { readAmount } from './read-amount.js';

test.each([
  ['en-US', '1,234,567.89', '1234567.89'],
  ['en-US', ' -.5 ', '-0.5'],
  ['en-US', '2.5m', '2500000'],
  ['en-US', '1.1 BN', '1100000000'],
  ['en-US', '9007199254740993.01', '9007199254740993.01'],
  ['de-DE', '1.234.567,89', '1234567.89'],
  ['de-DE', '1,500', '1.5'],
  ['de-CH', "1'234.5", '1234.5'],
  ['fr-FR', '1 234,5', '1234.5'],
  ['es-ES', '1.234', '1234'],
  ['en-IN', '12,34,567', '1234567'],
  ...['1,5', '0,500', '1.234,56', '1.2.3', '1e3', '12abc', '--1', 'm', '.', '', 'x.5'].map((text) => [
    'en-US',
    text,
    undefined,
  ]),
  ['de-DE', '1.5', undefined],
  ['de-DE', '1,234.56', undefined],
  ['fr-FR', '1.500', undefined],
])('in %s, "%s" is %s', (locale, typed, amount) => {
  expect(readAmount(typed, locale)).toBe(amount);
});

test('an amount shown exactly reads back as itself in any locale', () => {
  const locales = [
    'en-US',
    'de-DE',
    'de-CH',
    'de-AT',
    'fr-FR',
    'sv-SE',
    'es-ES',
    'pt-PT',
    'en-IN',
    'ar-EG',
    'he-IL',
  ];
  const units = fc.bigInt(-(10n ** 38n), 10n ** 38n);
  fc.assert(
    fc.property(fc.constantFrom(...locales), units, fc.nat(38), (locale, digits, places) => {
      const amount = new Decimal(`${digits}e-${places}`).toFixed();
      expect(readAmount(formatAmount(amount, { places: 'exact' }, locale), locale)).toBe(amount);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['12345678901234567890.125', '12,345,678,901,234,567,890.13'],
  ['1.005', '1.01'],
  ['-0.0004', '-0.0004'],
  ['0.5', '0.50'],
  ['0', '0.00'],
])('%s is shown as %s', (amount, shown) => {
  expect(formatAmount(amount, {}, 'en-US')).toBe(shown);
});

test.each([
  ['1', '100.0%'],
  ['1.0000000001', '100.1%'],
  ['0.9999999999', '99.9%'],
  ['1.0701', '107.0%'],
])('a share of %s is shown as %s', (share, shown) => {
  expect(formatShare(share, 1, 'en-US')).toBe(shown);
});
