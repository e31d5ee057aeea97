import { z } from 'zod';
import type { SealedEntry } from '../chain/chain.repository.js';
import { entryId } from '../chain/digests.js';

// The file is JSON, a line at a time: the head, its signature, and then each entry in the order of the chain.
// It is kept for years and read by later releases: add to this format, and never change what is here.

export const RECORD_FORMAT = 'countersign-audit/1';

const digest = z.string().regex(/^[\da-f]{64}$/);

export const headSchema = z.object({
  format: z.literal(RECORD_FORMAT),
  /** The digest of the last seal, as `audit/verify` gives it. */
  head: digest,
  entries: z.int().nonnegative(),
  exportedAt: z.string(),
  exportedBy: z.string(),
  signingKey: z.object({ id: z.string(), publicKey: z.string() }),
});

export type RecordHead = z.infer<typeof headSchema>;

/** Over the bytes of the first line, without its line break. */
export const signatureSchema = z.strictObject({ signature: z.base64() });

const entrySchema = z.object({
  id: z.string().regex(/^\d+-\d+$/),
  at: z.string(),
  user: z.string(),
  onBehalfOf: z.string().nullable(),
  action: z.string(),
  objectType: z.string(),
  objectId: z.string(),
  /** JSON as text, since that text is what was hashed. */
  changes: z.string(),
  comment: z.string().nullable(),
  requestId: z.string().nullable(),
  digest: z.string(),
  /** Of the entry's transaction. */
  seal: z.object({ position: z.int(), entries: z.int(), digest: z.string() }),
});

export function entryLine(entry: SealedEntry): string {
  const { at, user, onBehalfOf, action, objectType, objectId, changes, comment, requestId, seal } = entry;
  const written: z.infer<typeof entrySchema> = {
    id: entryId(entry),
    at,
    user,
    onBehalfOf,
    action,
    objectType,
    objectId,
    changes,
    comment,
    requestId,
    digest: entry.digest,
    seal: { position: Number(seal.position), entries: seal.entries, digest: seal.digest },
  };
  return JSON.stringify(written);
}

/** Nothing unless the line is just as an export writes it. An added or doubled field would be shown and not checked. */
export function readEntryLine(line: string): SealedEntry | undefined {
  const written = readLine(line, entrySchema);
  if (!written) return undefined;
  const { id, seal, ...fields } = written;
  const [batch = '', ordinal] = id.split('-');
  const entry = {
    ...fields,
    batch,
    ordinal: Number(ordinal),
    seal: { ...seal, batch, position: String(seal.position) },
  };
  return entryLine(entry) === line ? entry : undefined;
}

export function readLine<Value>(line: string | undefined, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(line ?? ''));
  } catch {
    return undefined;
  }
}
