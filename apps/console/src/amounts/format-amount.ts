import { Decimal } from 'decimal.js';

// Intl reads decimal text exactly, so no amount passes through a floating-point number.

const formats = new Map<string, Intl.NumberFormat>();

export function numberFormat(
  options: Intl.NumberFormatOptions,
  locale: string = navigator.language,
): Intl.NumberFormat {
  const key = JSON.stringify([locale, options]);
  const format = formats.get(key) ?? new Intl.NumberFormat(locale, { numberingSystem: 'latn', ...options });
  formats.set(key, format);
  return format;
}

export interface AmountStyle {
  /** 2 by default. `exact` shows every place that the amount has. */
  readonly places?: number | 'exact';
  /** Shows + on a positive amount, as for a change. */
  readonly signed?: boolean;
}

/** An amount below 1 keeps four significant digits, so that it never passes for zero. */
export function formatAmount(
  amount: string,
  { places = 2, signed }: AmountStyle = {},
  locale?: string,
): string {
  const signDisplay = signed ? 'exceptZero' : 'negative';
  const text = amount as Intl.StringNumericLiteral;
  if (places === 'exact') return formatExactly(amount, signDisplay, locale);
  const size = new Decimal(amount).abs();
  if (size.lessThan(1) && size.decimalPlaces() > places) {
    return numberFormat({ signDisplay, maximumSignificantDigits: 4 }, locale).format(text);
  }
  return numberFormat(
    { signDisplay, minimumFractionDigits: places, maximumFractionDigits: places },
    locale,
  ).format(text);
}

/** Some engines stop at 20 places, so the fraction is put in by hand. */
function formatExactly(amount: string, signDisplay: 'exceptZero' | 'negative', locale?: string): string {
  const [whole, fraction] = new Decimal(amount).toFixed().split('.');
  return numberFormat({ signDisplay }, locale)
    .formatToParts((fraction ? `${whole}.1` : whole) as Intl.StringNumericLiteral)
    .map(({ type, value }) => (type === 'fraction' ? fraction : value))
    .join('');
}

/** A share, where 1 is 100%. Only a share of exactly 1 reads as 100%. */
export function formatShare(share: string, places = 1, locale?: string): string {
  const excess = new Decimal(share).minus(1);
  const isNearlyFull = excess.abs().lessThan(`1e-${places + 2}`);
  const roundingMode = !isNearlyFull ? 'halfExpand' : excess.isNegative() ? 'floor' : 'ceil';
  const digits = { minimumFractionDigits: places, maximumFractionDigits: places };
  return numberFormat({ style: 'percent', signDisplay: 'negative', roundingMode, ...digits }, locale).format(
    share as Intl.StringNumericLiteral,
  );
}

export function shareOrDash(share: string | null): string {
  return share === null ? '–' : formatShare(share);
}

export function formatCount(count: number): string {
  return numberFormat({}).format(count);
}

/** Such as "1 limit" and "1,200 limits". */
export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}
