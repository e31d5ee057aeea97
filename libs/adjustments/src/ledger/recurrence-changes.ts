import type { AdjustmentEntity } from './adjustment.entity.js';
import { isInForce } from './ledger-entry.js';

export const RECURRENCE_CHANGES = ['MISSING', 'CHANGED', 'WITHDRAWN'] as const;

export interface RecurrenceChange {
  /** The id of the original. */
  readonly origin: string;
  readonly change: (typeof RECURRENCE_CHANGES)[number];
}

type Copy = Pick<AdjustmentEntity, 'recursFrom' | 'originVersion' | 'status' | 'dropped'>;

/**
 * How a task's copies differ from the originals that are now due on its date. A copy that somebody deleted was a
 * decision about that date, so it is not missing.
 */
export function recurrenceChanges(
  due: readonly Pick<AdjustmentEntity, 'id' | 'version'>[],
  entries: readonly Copy[],
): RecurrenceChange[] {
  const versions = new Map(due.map(({ id, version }) => [id, version]));
  const copied = new Set(entries.flatMap(({ recursFrom, dropped }) => (dropped ? [] : recursFrom)));
  const missing = due
    .filter(({ id }) => !copied.has(id))
    .map(({ id }) => ({ origin: id, change: 'MISSING' as const }));
  const outdated = entries
    .filter(isInForce)
    .flatMap(({ recursFrom: origin, originVersion }): RecurrenceChange[] => {
      if (origin === null || versions.get(origin) === originVersion) return [];
      return [{ origin, change: versions.has(origin) ? 'CHANGED' : 'WITHDRAWN' }];
    });
  return [...missing, ...outdated];
}
