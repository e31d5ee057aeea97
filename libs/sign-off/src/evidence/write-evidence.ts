import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Signer } from 'countersign/audit/internal';
import { ZipFile } from 'yazl';
import { BLANK_SEAL, sealArchive } from './archive-seal.js';
import {
  ADJUSTMENTS_FILE,
  Digester,
  EVIDENCE_FORMAT,
  type EvidenceManifest,
  type EvidenceStatement,
  type EvidenceTotals,
  HISTORY_FILE,
  MANIFEST_DIGEST_FILE,
  MANIFEST_FILE,
  manifestDigestLine,
  ROWS_FILE,
  SIGNATURE_FILE,
  TOTALS_FILE,
} from './evidence-format.js';

export interface EvidenceContents {
  readonly task: EvidenceStatement;
  /** CSV with a header, in pieces. */
  readonly rows: AsyncIterable<string | Buffer> | Iterable<string | Buffer>;
  readonly adjustments: readonly object[];
  /** Asked for once the rows have been written. */
  readonly totals: () => EvidenceTotals;
  readonly history: readonly object[];
  /** Absent only where evidence that was first written unsigned is written again. */
  readonly signer?: Signer;
}

export interface WrittenEvidence {
  readonly manifestDigest: string;
  readonly signed?: { readonly keyId: string; readonly signature: Buffer };
}

/** Streams the zip to disk, however many rows it has. */
export async function writeEvidence(
  path: string,
  contents: EvidenceContents,
  signal?: AbortSignal,
): Promise<WrittenEvidence> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  zip.on('error', (error: Error) => output.destroy(error));
  const entry = { mtime: new Date(contents.task.approvedAt) };
  const add = (name: string, content: string | Buffer): Digester => {
    const digester = new Digester(name);
    zip.addBuffer(digester.add(Buffer.from(content)), name, entry);
    return digester;
  };

  const rowsDigester = new Digester(ROWS_FILE);
  const rows = Readable.from(measured(contents.rows, rowsDigester), { objectMode: false });
  zip.addReadStream(rows, ROWS_FILE, entry);
  rows.once('error', (error) => output.destroy(error));

  let written!: WrittenEvidence;
  rows.once('end', () => {
    const files = [
      rowsDigester,
      add(ADJUSTMENTS_FILE, asJson(contents.adjustments)),
      add(TOTALS_FILE, asJson(contents.totals())),
      add(HISTORY_FILE, asJson(contents.history)),
    ].map(({ digest }) => digest);
    const { task, signer } = contents;
    const manifest: EvidenceManifest = { format: EVIDENCE_FORMAT, task, files, signingKey: signer?.key };
    const manifestBytes = Buffer.from(asJson(manifest));
    const manifestDigest = add(MANIFEST_FILE, manifestBytes).digest.sha256;
    add(MANIFEST_DIGEST_FILE, manifestDigestLine(manifestDigest));
    const signed = signer && { keyId: signer.key.id, signature: signer.sign(manifestBytes) };
    if (signed) add(SIGNATURE_FILE, signed.signature);
    written = { manifestDigest, signed };
    zip.end({ comment: BLANK_SEAL, forceZip64Format: false });
  });

  try {
    await pipeline(output, createWriteStream(path, { mode: 0o600 }), { signal });
  } finally {
    rows.destroy();
  }
  await sealArchive(path);
  return written;
}

async function* measured(pieces: EvidenceContents['rows'], digester: Digester): AsyncGenerator<Buffer> {
  for await (const piece of pieces) yield digester.add(Buffer.from(piece));
}

function asJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
