import { Decimal } from 'decimal.js';
import { numberFormat } from './format-amount.js';

const EXPONENTS: Readonly<Record<string, number>> = { k: 3, m: 6, bn: 9 };
const SHAPE = /^([+-]?) ?(.*?) ?(k|m|bn)?$/i;

/**
 * Reads what someone typed in their locale as plain decimal text, or gives undefined.
 * Group marks must stand where the locale puts them: a German's "1.5" is refused, and never read as 15.
 */
export function readAmount(typed: string, locale?: string): string | undefined {
  const grouping = numberFormat({ useGrouping: 'always' }, locale);
  const point = grouping.formatToParts(0.5).find(({ type }) => type === 'decimal')?.value ?? '.';
  const [, sign = '', number = '', suffix = ''] = SHAPE.exec(plainMarks(typed).trim()) ?? [];
  const [whole = '', fraction = '', ...rest] = number.split(point);
  const digits = whole.replace(/\D/g, '');
  if (rest.length > 0 || !/^\d*$/.test(fraction) || digits + fraction === '') return undefined;

  const isGroupedRightly = whole === digits || whole === plainMarks(grouping.format(BigInt(digits)));
  if (!isGroupedRightly || (digits === '' && whole !== '')) return undefined;
  const exponent = EXPONENTS[suffix.toLowerCase()] ?? 0;
  return new Decimal(`${sign}0${digits}.${fraction}0e${exponent}`).toFixed();
}

/** Keyboards lack the spaces, apostrophes and minus signs that locales print. */
function plainMarks(text: string): string {
  return text
    .replace(/[\u200e\u200f\u061c]/g, '')
    .replace(/\s/g, ' ')
    .replaceAll('’', "'")
    .replaceAll('−', '-');
}
