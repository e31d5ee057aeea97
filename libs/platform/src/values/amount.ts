import { Decimal as DecimalJs } from 'decimal.js';

/** Exact decimals. Eighty digits hold the product of two 38-digit sums, and ties round away from zero. */
export const Decimal = DecimalJs.clone({
  precision: 80,
  rounding: DecimalJs.ROUND_HALF_UP,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = DecimalJs;

export const MAX_AMOUNT_DIGITS = 38;
const AMOUNT = /^[+-]?(\d{1,80}(\.\d{0,80})?|\.\d{1,80})(e[+-]?\d{1,2})?$/i;

/**
 * An amount from a request, as plain decimal text with no needless zeros, or nothing if it is not one or has more
 * than 38 digits before or after the point.
 */
export function parseAmount(value: unknown): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  const text = String(value).trim();
  if (!AMOUNT.test(text)) return undefined;
  const amount = new Decimal(text);
  const fits = amount.e < MAX_AMOUNT_DIGITS && amount.decimalPlaces() <= MAX_AMOUNT_DIGITS;
  return fits ? amount.toFixed() : undefined;
}
