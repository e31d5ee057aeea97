import { InvalidProblem } from 'countersign/platform/internal';

const MAX_PATTERN_LENGTH = 200;
const DIGITS = /^(#*)(0*)(?:\.(0*)(#*))?(?:E(0+))?$/;
const PARTS = /^((?:'[^']*'|[^'#0,.;])*)([#0,.]+(?:E0+)?)((?:'[^']*'|[^'#0,.;])*)(?:;(.*))?$/s;

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

/** What a Java DecimalFormat pattern asks for. */
export interface NumberLayout {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** The power of ten by which a value is multiplied: 2 for percent, 3 for per mille. */
  readonly shift: number;
  readonly leastWholeDigits: number;
  /** Counts in scientific notation alone. */
  readonly mostWholeDigits: number;
  readonly leastPlaces: number;
  readonly mostPlaces: number;
  readonly alwaysShowsPoint: boolean;
  /** 0 for no grouping. */
  readonly groupSize: number;
  /** 0 for plain notation. */
  readonly exponentDigits: number;
}

export function numberLayout(pattern: string): NumberLayout {
  const [, prefix = '', body = '', suffix = '', negativePattern] = split(pattern, pattern);
  const digits = DIGITS.exec(body.replace(/,(?![^.]*$)|(?<!\..*),/g, ''));
  const grouped = /,([#0]*)(?:[.E]|$)/.exec(body)?.[1];
  if (!digits || grouped === '' || !/[#0]/.test(body)) refuse(pattern);
  const [, optional = '', required = '', places, optionalPlaces = '', exponent = ''] = digits;
  const positive = { prefix: unquote(prefix), suffix: unquote(suffix) };
  const symbols = (prefix + suffix).replace(/'[^']*'/g, '');
  // Java reads a pattern with a point and no zero, such as ##.##, as if the digit next to the point were one.
  const impliesZero = places === '' && required === '';
  return {
    positive,
    negative: negativeAffixes(pattern, negativePattern, positive),
    shift: symbols.includes('%') ? 2 : symbols.includes('‰') ? 3 : 0,
    leastWholeDigits: impliesZero && optional !== '' ? 1 : required.length,
    mostWholeDigits: optional.length + required.length,
    leastPlaces: impliesZero && optional === '' ? 1 : (places?.length ?? 0),
    mostPlaces: (places?.length ?? 0) + optionalPlaces.length,
    alwaysShowsPoint: places === '' && optionalPlaces === '',
    groupSize: grouped?.length ?? 0,
    exponentDigits: exponent.length,
  };
}

function negativeAffixes(whole: string, pattern: string | undefined, positive: Affixes): Affixes {
  const [, prefix = '', , suffix = '', surplus] = pattern ? split(pattern, whole) : [];
  if (surplus !== undefined) refuse(whole);
  const negative = { prefix: unquote(prefix), suffix: unquote(suffix) };
  const isDistinct = pattern && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  return isDistinct ? negative : { ...positive, prefix: `-${positive.prefix}` };
}

function split(pattern: string, whole: string): (string | undefined)[] {
  return (pattern.length <= MAX_PATTERN_LENGTH && PARTS.exec(pattern)) || refuse(whole);
}

/** Text between apostrophes stands as it is, and two apostrophes are one. */
export function unquote(text: string): string {
  return text.replace(/''|'/g, (quote) => quote.slice(1));
}

function refuse(pattern: string): never {
  throw new InvalidProblem({
    reason: `"${pattern.slice(0, MAX_PATTERN_LENGTH)}" is not a number pattern.`,
    action: `Write one of at most ${MAX_PATTERN_LENGTH} characters, such as #,##0.00 or 0.0%.`,
  });
}
