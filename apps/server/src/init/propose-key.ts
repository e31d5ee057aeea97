import type { SampledColumn } from 'countersign/files/internal';

const MAX_KEY_FIELDS = 5;

/**
 * The fewest columns that tell the rows of each date apart, or none. A single column is preferred, and among those
 * one that is named like an ID.
 */
export function proposeKey(
  candidates: readonly SampledColumn[],
  asOf: SampledColumn | undefined,
): SampledColumn[] {
  const full = candidates.filter(({ values }) => !values.includes(undefined));
  const isId = ({ words }: SampledColumn): boolean => /\b(id|key|ref|reference|number|no|nr)$/.test(words);
  const isUnique = (columns: readonly SampledColumn[]): boolean => {
    const all = asOf ? [asOf, ...columns] : columns;
    const rows = columns[0]?.values.map((_value, row) => all.map(({ values }) => values[row]).join('\0'));
    return rows !== undefined && new Set(rows).size === rows.length;
  };
  if (!isUnique(full)) return [];
  const single = [...full.filter(isId), ...full.filter((column) => !isId(column))].find((column) =>
    isUnique([column]),
  );
  if (single) return [single];
  let key = full;
  // Keys tend to stand on the left, so columns are given up from the right.
  for (const column of full.toReversed()) {
    const without = key.filter((other) => other !== column);
    if (isUnique(without)) key = without;
  }
  return key.length <= MAX_KEY_FIELDS ? key : [];
}
