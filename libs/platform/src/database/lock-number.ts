import { createHash } from 'node:crypto';

/** Half of the key of an advisory lock. */
export function lockNumber(text: string): number {
  return createHash('sha256').update(text).digest().readUInt32BE() >>> 1;
}

/**
 * Advisory locks and channels belong to the whole database, so each schema mixes a number of its own into them. It
 * follows from where the tables are, and not from the setting, so that all servers on the same tables agree on it.
 */
export function lockSpaceOf(schema: string): number {
  return schema === 'public' ? 0 : lockNumber(schema) || 1;
}
