import { createHash } from 'node:crypto';
import { z } from 'zod';

// Evidence is kept for years and read by later releases: add to this format, and never change what is here.

export const EVIDENCE_FORMAT = 'countersign-evidence/1';

export const ROWS_FILE = 'rows.csv';
export const ADJUSTMENTS_FILE = 'adjustments.json';
export const TOTALS_FILE = 'totals.json';
export const HISTORY_FILE = 'history.json';
export const MANIFEST_FILE = 'manifest.json';
/** The manifest's own digest, as `sha256sum` prints it, so that a change to the manifest shows too. */
export const MANIFEST_DIGEST_FILE = 'manifest.sha256';
/** The 64 raw bytes of an Ed25519 signature over the manifest. Evidence of the first releases has none. */
export const SIGNATURE_FILE = 'manifest.sig';

/** The files whose digests the manifest gives. */
export const CONTENT_FILES = [ROWS_FILE, ADJUSTMENTS_FILE, TOTALS_FILE, HISTORY_FILE] as const;

const statementSchema = z.looseObject({
  taskId: z.string(),
  name: z.string(),
  asOfDate: z.string(),
  server: z.string(),
  cube: z.string(),
  scope: z.string(),
  /** From 1. A task that is reopened and approved again has evidence for each approval. */
  approval: z.number(),
  approvedBy: z.string(),
  approvedAt: z.string(),
});

export const manifestSchema = z.object({
  format: z.literal(EVIDENCE_FORMAT),
  task: statementSchema,
  files: z.array(z.object({ name: z.string(), bytes: z.number(), sha256: z.string() })),
  /** It says which key to ask for, and lets damage to the signature show. It proves nothing by itself. */
  signingKey: z.object({ id: z.string(), publicKey: z.string() }).optional(),
});

/** Decimal text, with `;` between the scenarios of a vector. */
const amount = z.string();

export const totalsSchema = z.object({
  rows: z.number(),
  /** `signed` is the sum of that column of the rows. `frozen` is what it was before any adjustment. */
  fields: z.array(z.object({ field: z.string(), frozen: amount, signed: amount })),
});

/** What was approved, by whom and when. */
export type EvidenceStatement = z.infer<typeof statementSchema>;
export type EvidenceManifest = z.infer<typeof manifestSchema>;
export type EvidenceTotals = z.infer<typeof totalsSchema>;
export type FileDigest = EvidenceManifest['files'][number];

export function manifestDigestLine(digest: string): string {
  return `${digest}  ${MANIFEST_FILE}\n`;
}

/** Measures a file as it streams past. */
export class Digester {
  private readonly hash = createHash('sha256');
  private bytes = 0;

  constructor(private readonly name: string) {}

  add(chunk: Buffer): Buffer {
    this.hash.update(chunk);
    this.bytes += chunk.length;
    return chunk;
  }

  get digest(): FileDigest {
    return { name: this.name, bytes: this.bytes, sha256: this.hash.copy().digest('hex') };
  }
}
