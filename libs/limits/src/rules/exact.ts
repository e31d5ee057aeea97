import { Decimal } from 'countersign/platform/internal';

/** `units` × 10^−`places`. It is as exact as a `Decimal`, and cheap enough to make several for every result. */
export interface Exact {
  readonly units: bigint;
  readonly places: number;
}

const PLAIN = /^-?\d+(?:\.\d+)?$/;
const WITH_EXPONENT = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d{1,3})?$/i;
const POWERS_OF_TEN = Array.from({ length: 80 }, (_, power) => 10n ** BigInt(power));
const ZERO_CODE = 48;

/** Reads decimal text. Anything else, such as the `NaN` or `Infinity` of a sum of doubles, gives nothing. */
export function readExact(text: string): Exact | undefined {
  if (!PLAIN.test(text)) return WITH_EXPONENT.test(text) ? readExact(new Decimal(text).toFixed()) : undefined;
  const point = text.indexOf('.');
  if (point < 0) return { units: BigInt(text), places: 0 };
  return { units: BigInt(text.slice(0, point) + text.slice(point + 1)), places: text.length - point - 1 };
}

/** Reads text that is known to be a decimal. */
export function exact(text: string): Exact {
  const amount = readExact(text);
  if (!amount) throw new Error(`"${text}" is not a decimal number.`);
  return amount;
}

/** Plain decimal text with no needless zeros. */
export function printExact({ units, places }: Exact): string {
  if (places === 0) return units.toString();
  const sign = units < 0n ? '-' : '';
  const digits = (sign ? -units : units).toString().padStart(places + 1, '0');
  const point = digits.length - places;
  let end = digits.length;
  while (end > point && digits.charCodeAt(end - 1) === ZERO_CODE) end--;
  return sign + digits.slice(0, point) + (end > point ? `.${digits.slice(point, end)}` : '');
}

export function absolute(amount: Exact): Exact {
  return amount.units < 0n ? { units: -amount.units, places: amount.places } : amount;
}

export function add(one: Exact, other: Exact): Exact {
  const places = Math.max(one.places, other.places);
  return { units: unitsAt(one, places) + unitsAt(other, places), places };
}

export function subtract(one: Exact, other: Exact): Exact {
  const places = Math.max(one.places, other.places);
  return { units: unitsAt(one, places) - unitsAt(other, places), places };
}

export function multiply(one: Exact, other: Exact): Exact {
  return { units: one.units * other.units, places: one.places + other.places };
}

/** The quotient by a positive divisor, with ties rounded away from zero. */
export function divide(dividend: Exact, divisor: Exact, places: number): Exact {
  const common = Math.max(dividend.places, divisor.places);
  const below = unitsAt(divisor, common);
  const twice = 2n * unitsAt(dividend, common + places);
  return { units: (twice < 0n ? twice - below : twice + below) / (2n * below), places };
}

export function compare(one: Exact, other: Exact): number {
  const places = Math.max(one.places, other.places);
  const first = unitsAt(one, places);
  const second = unitsAt(other, places);
  if (first === second) return 0;
  return first < second ? -1 : 1;
}

function unitsAt({ units, places }: Exact, wanted: number): bigint {
  const shift = wanted - places;
  return shift === 0 ? units : units * (POWERS_OF_TEN[shift] ?? 10n ** BigInt(shift));
}
