import { Decimal } from 'countersign/platform/internal';

/**
 * Text that sorts, by plain comparison, as a member does in natural order: case and accents aside, and digits by their
 * value, so that `Book 2` comes before `book 10`. It depends on no locale.
 */
export function naturalKey(member: string): string {
  const plain = /^[ -~]*$/.test(member) ? member : member.normalize('NFD').replace(/\p{M}/gu, '');
  const folded = plain
    .toLowerCase()
    .replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length + 1)}${digits}`);
  // The member itself settles ties, so that no two members are equal.
  return `${folded}\0${member}`;
}

export function compareText(one: string, other: string): number {
  if (one === other) return 0;
  return one < other ? -1 : 1;
}

/** Compares plain decimal text by value. Numbers settle all but the closest pairs. */
export function compareNumbers(one: string, other: string): number {
  return Number(one) - Number(other) || new Decimal(one).comparedTo(other);
}
