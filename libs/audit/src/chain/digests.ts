import { hash } from 'node:crypto';

// The entries of one transaction, a batch, are chained to each other, and one seal chains the batch to all before it.
// So only the seal is written under the lock, however many entries there are.

/** What stands before the first entry of a batch, and before the first seal. */
export const ORIGIN = '0'.repeat(64);

/** An entry exactly as it is stored and hashed. */
export interface StoredEntry {
  readonly batch: string;
  readonly ordinal: number;
  readonly at: string;
  readonly objectType: string;
  readonly objectId: string;
  readonly action: string;
  readonly user: string;
  readonly onBehalfOf: string | null;
  /** JSON text. */
  readonly changes: string;
  readonly comment: string | null;
  readonly requestId: string | null;
}

export function entryId({ batch, ordinal }: { batch: string; ordinal: number }): string {
  return `${batch}-${ordinal}`;
}

export function entryDigest(previous: string, entry: StoredEntry): string {
  const { at, objectType, objectId, action, user, changes, comment, requestId, onBehalfOf } = entry;
  const fields = [
    previous,
    entryId(entry),
    at,
    objectType,
    objectId,
    action,
    user,
    changes,
    comment,
    requestId,
    // Left out when there is none, so that entries from before this field keep their digests.
    ...(onBehalfOf === null ? [] : [onBehalfOf]),
  ];
  return hash('sha256', JSON.stringify(fields));
}

export function sealDigest(previousSeal: string, lastEntry: string): string {
  return hash('sha256', previousSeal + lastEntry);
}
