/** Conditions that are known before any row is read are folded, so that a caller can skip the query. */
export function allOf(conditions: readonly string[]): string {
  const open = conditions.filter((condition) => condition !== 'TRUE');
  // A statement must use every value that was bound for it, so nothing else is dropped beside a FALSE.
  if (open.includes('FALSE') && !open.some((condition) => condition.includes('$'))) return 'FALSE';
  return open.length === 0 ? 'TRUE' : `(${open.join(' AND ')})`;
}

export function anyOf(conditions: readonly string[]): string {
  const open = conditions.filter((condition) => condition !== 'FALSE');
  if (open.includes('TRUE') && !open.some((condition) => condition.includes('$'))) return 'TRUE';
  return open.length === 0 ? 'FALSE' : `(${open.join(' OR ')})`;
}
