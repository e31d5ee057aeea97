import type { ReferenceLoad } from '../evaluation/results/reference-loads.repository.js';
import type { ReferenceChange } from './incident.js';

/** When a place was last found in breach. */
export interface LastBreach {
  /** How many loads of reference data had been seen then. */
  readonly loadsSeen: string;
  /** It was on an earlier date, which read none of this date's reference data. */
  readonly isEarlierDate: boolean;
}

/**
 * What a breach that has ended says of the reference data that was loaded since, if any was. The facts or the limit may
 * have changed as well, so it names the loads and does not call them the cause.
 */
export function referenceChangeSince(
  { loadsSeen, isEarlierDate }: LastBreach,
  loads: readonly ReferenceLoad[],
): ReferenceChange | null {
  const since = loads.filter(
    ({ number, isDated }) => BigInt(number) > BigInt(loadsSeen) || (isDated && isEarlierDate),
  );
  if (since.length === 0) return null;

  // A date's first rows are all new, even if they repeat those of the date before.
  const what = since.every(({ isDated, onlyAdded }) => isDated && onlyAdded)
    ? 'Reference data for this date was loaded'
    : 'Reference data changed';
  const names = since.map(({ loadId, store }) => `load ${loadId} of ${store}`).join(', ');
  return {
    note: `${what} since the place was last found in breach (${names}). That may be why it is no longer found in breach.`,
    loads: since.map(({ loadId, store, loadedAt }) => ({ loadId, store, loadedAt: loadedAt.toISOString() })),
  };
}
