/** `PENDING_DELETION` and `limitValue` as people write them. */
export function wordsOf(name: string): string {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replaceAll('_', ' ')
    .toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** An instant in the user's time zone, with the date written as business dates are: 2026-03-02 17:05. */
export function formatTime(instant: string, timeStyle: 'short' | 'medium' = 'short'): string {
  return new Date(instant).toLocaleString('sv-SE', { dateStyle: 'short', timeStyle });
}

/** Any JSON value as text. */
export function textOf(value: unknown): string {
  if (value === null || value === undefined) return '–';
  return typeof value === 'string' ? value : JSON.stringify(value);
}
