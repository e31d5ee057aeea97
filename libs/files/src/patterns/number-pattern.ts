import { Decimal, InvalidProblem } from 'countersign/platform/internal';
import { type NumberLayout, numberLayout } from './number-layout.js';

export interface NumberSymbols {
  readonly point: string;
  readonly group: string;
}

/** The decimal and grouping symbols of a locale such as `de`, `fr-CH` or Java's `fr_CH`. */
export function numberSymbols(locale: string): NumberSymbols {
  const tag = locale.replaceAll('_', '-');
  if (!isKnownLocale(tag)) {
    throw new InvalidProblem({
      reason: `"${locale}" is not a known locale.`,
      action: 'Give one such as en or fr.',
    });
  }
  const parts = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(1234567.5);
  const symbol = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  return { point: symbol('decimal'), group: symbol('group') };
}

/** Formats exact decimals by a pattern of Java's DecimalFormat. Ties round to even, as there. */
export function numberPattern(pattern: string, locale = 'en'): (value: string | Decimal) => string {
  const layout = numberLayout(pattern);
  const symbols = numberSymbols(locale);
  return (value) => {
    const amount = new Decimal(value);
    const size = amount.abs().times(10 ** layout.shift);
    const { prefix, suffix } = amount.lessThan(0) ? layout.negative : layout.positive;
    return prefix + (layout.exponentDigits > 0 ? scientific : plain)(size, layout, symbols) + suffix;
  };
}

function plain(size: Decimal, layout: NumberLayout, { point, group }: NumberSymbols): string {
  const [digits = '', places = ''] = size.toFixed(layout.mostPlaces, Decimal.ROUND_HALF_EVEN).split('.');
  const fraction = places.replace(/0+$/, '').padEnd(layout.leastPlaces, '0');
  let whole = digits.replace(/^0/, '').padStart(layout.leastWholeDigits, '0');
  if (whole === '' && fraction === '') whole = '0';
  for (let end = whole.length - layout.groupSize; layout.groupSize > 0 && end > 0; end -= layout.groupSize) {
    whole = whole.slice(0, end) + group + whole.slice(end);
  }
  return fraction !== '' || layout.alwaysShowsPoint ? whole + point + fraction : whole;
}

function scientific(size: Decimal, layout: NumberLayout, symbols: NumberSymbols): string {
  const { leastWholeDigits, mostWholeDigits, mostPlaces } = layout;
  const rounded = size.toSignificantDigits(
    Math.max(1, mostWholeDigits + mostPlaces),
    Decimal.ROUND_HALF_EVEN,
  );
  // With room for more whole digits than it needs, as in ##0.#E0, the exponent is a multiple of that room.
  const isEngineering = mostWholeDigits > Math.max(1, leastWholeDigits);
  let exponent = isEngineering
    ? Math.floor(rounded.e / mostWholeDigits) * mostWholeDigits
    : rounded.e + 1 - leastWholeDigits;
  if (rounded.isZero()) exponent = 0;
  const mantissa = rounded.dividedBy(new Decimal(10).pow(exponent));
  const mantissaLayout = {
    ...layout,
    groupSize: 0,
    leastWholeDigits: isEngineering ? 1 : leastWholeDigits,
    mostPlaces: Math.max(mostPlaces, mantissa.decimalPlaces()),
  };
  const power = String(Math.abs(exponent)).padStart(layout.exponentDigits, '0');
  return `${plain(mantissa, mantissaLayout, symbols)}E${exponent < 0 ? '-' : ''}${power}`;
}

function isKnownLocale(tag: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}
