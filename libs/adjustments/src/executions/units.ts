import { Decimal } from 'countersign/platform/internal';

// Each fact's amount is a whole number of its field's last place: 12.5 in a field of four places is 125000n.
// That is exact, and many times faster than a decimal object for each fact.

/** Plain decimal text that has no more than `places` places. */
export function unitsOfText(text: string, places: number): bigint {
  const point = text.indexOf('.');
  if (point < 0) return BigInt(text + '0'.repeat(places));
  return BigInt(text.slice(0, point) + text.slice(point + 1, point + 1 + places).padEnd(places, '0'));
}

/** Rounds half away from zero. */
export function unitsOf(amount: Decimal, places: number): bigint {
  return unitsOfText(amount.toFixed(places), places);
}

export function textOfUnits(units: bigint, places: number): string {
  if (places === 0) return units.toString();
  const digits = String(magnitude(units)).padStart(places + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function decimalOfUnits(units: bigint, places: number): Decimal {
  return new Decimal(textOfUnits(units, places));
}

export function magnitude(units: bigint): bigint {
  return units < 0n ? -units : units;
}

/** Divides by a positive number, and rounds half away from zero. */
export function divideRounded(dividend: bigint, divisor: bigint): bigint {
  const rounded = (2n * magnitude(dividend) + divisor) / (2n * divisor);
  return dividend < 0n ? -rounded : rounded;
}
