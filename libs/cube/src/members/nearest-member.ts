import { nearestName } from 'countersign/platform/internal';

/** A pattern grows with the square of the name's length. */
const LONGEST_SEARCHED = 64;

/** Gives the function that finds the member which a name most likely means. Ties go to the first in text order. */
export function nearestAmong(members: Iterable<string>): (name: string) => string | undefined {
  const sorted = [...members].sort();
  const bySpelling = new Map(sorted.toReversed().map((member) => [plainSpelling(member), member]));
  return (name) => bySpelling.get(plainSpelling(name)) ?? nearestName(name, sorted);
}

/** A regular expression, in RE2's syntax, for the texts that are one slip away from a name, in any case. */
export function oneSlipFrom(name: string): string | undefined {
  const letters = [...name].map((letter) => letter.replace(/[\\^$.|?*+()[\]{}]/, '\\$&'));
  if (letters.length === 0 || letters.length > LONGEST_SEARCHED) return undefined;
  const slips = letters.map((_letter, at) => letters.with(at, '.{0,2}').join(''));
  return `(?i:${slips.join('|')})`;
}

/** Without case, separators and leading zeros, so that `bank-8` is nearer to `Bank 08` than to `Bank 18`. */
export function plainSpelling(name: string): string {
  return name
    .toLowerCase()
    .replace(/(?<!\d)0+(?=\d)/g, '')
    .replace(/[\s_-]/g, '');
}
