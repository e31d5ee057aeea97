import { Decimal } from 'countersign/platform/internal';

export type DecimalMark = 'point' | 'comma';

const GROUP_SPACES = ' \u00a0\u2007\u2008\u2009\u200a\u202f\u2002\u2003\u2004\u2005\u2006\u205f\u3000';
/** What may stand between thousands under either decimal mark, as the inside of a character class. */
export const GROUP_MARKS = `${GROUP_SPACES}'\u2019\u02bc`;

/** Longer than any number that can be stored. */
const MAX_LENGTH = 400;
const PLAIN = { point: /^-?(0|[1-9]\d*)(\.\d+)?$/, comma: /^-?(0|[1-9]\d*)(,\d+)?$/ };
const UNSIGNED = { point: unsignedPattern('point'), comma: unsignedPattern('comma') };
const SIGNED = /^(?:\((.*)\)|[-\u2212\u2013](.*)|(.*)[-\u2212]|\+?(.*))$/s;

/** Digits in groups of three, or in India's groups of two, in a syntax that JavaScript and DuckDB share. */
export function groupedDigitsPattern(mark: DecimalMark): string {
  const threes = (between: string): string => `[1-9]\\d{0,2}(?:${between}\\d{3})+`;
  const own = mark === 'point' ? `${threes(',')}|[1-9]\\d?(?:,\\d\\d)+,\\d{3}` : threes('\\.');
  return `(?:${own}|${threes(`[${GROUP_MARKS}]`)})`;
}

function unsignedPattern(mark: DecimalMark): RegExp {
  const point = mark === 'point' ? '\\.' : ',';
  const ungrouped = `(?:\\d+(?:${point}\\d*)?|${point}\\d+)(?:[eE][+-]?\\d{1,3})?`;
  return new RegExp(`^(?:${ungrouped}|${groupedDigitsPattern(mark)}(?:${point}\\d*)?)$`);
}

/** A trimmed number under one decimal mark, as plain decimal text, or nothing if it is no such number. */
export function readNumber(text: string, mark: DecimalMark): string | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  if (PLAIN[mark].test(text)) return withoutNeedlessZeros(mark === 'point' ? text : text.replace(',', '.'));
  const [, bracketed, leading, trailing, positive] = SIGNED.exec(text) ?? [];
  const unsigned = (bracketed ?? leading ?? trailing ?? positive ?? '').trim();
  if (!UNSIGNED[mark].test(unsigned)) return undefined;
  const digits =
    mark === 'point'
      ? unsigned.replace(/[^\d.eE+-]/g, '')
      : unsigned.replace(/[^\d,eE+-]/g, '').replace(',', '.');
  const plain = PLAIN.point.test(digits) ? digits : new Decimal(digits).toFixed();
  return withoutNeedlessZeros(positive === undefined ? `-${plain}` : plain);
}

function withoutNeedlessZeros(plain: string): string {
  if (!plain.endsWith('0')) return plain;
  const short = plain.includes('.') ? plain.replace(/\.?0+$/, '') : plain;
  return short === '-0' ? '0' : short;
}

/** How many digits plain decimal text has before and after its point. */
export function digitsOf(plain: string): { whole: number; places: number } {
  const start = plain.startsWith('-') ? 1 : 0;
  const point = plain.indexOf('.');
  const whole = plain[start] === '0' ? 0 : (point < 0 ? plain.length : point) - start;
  return { whole, places: point < 0 ? 0 : plain.length - point - 1 };
}
