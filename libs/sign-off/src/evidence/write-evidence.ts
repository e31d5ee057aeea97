import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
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
}

/** Streams the zip to disk, however many rows it has, and returns the digest of its manifest. */
export async function writeEvidence(
  path: string,
  contents: EvidenceContents,
  signal?: AbortSignal,
): Promise<string> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  zip.on('error', (error: Error) => output.destroy(error));
  const entry = { mtime: new Date(contents.task.approvedAt) };
  const add = (name: string, text: string): Digester => {
    const digester = new Digester(name);
    zip.addBuffer(digester.add(Buffer.from(text)), name, entry);
    return digester;
  };

  const rowsDigester = new Digester(ROWS_FILE);
  const rows = Readable.from(measured(contents.rows, rowsDigester), { objectMode: false });
  zip.addReadStream(rows, ROWS_FILE, entry);
  rows.once('error', (error) => output.destroy(error));

  let manifestDigest = '';
  rows.once('end', () => {
    const files = [
      rowsDigester,
      add(ADJUSTMENTS_FILE, asJson(contents.adjustments)),
      add(TOTALS_FILE, asJson(contents.totals())),
      add(HISTORY_FILE, asJson(contents.history)),
    ].map(({ digest }) => digest);
    const manifest: EvidenceManifest = { format: EVIDENCE_FORMAT, task: contents.task, files };
    manifestDigest = add(MANIFEST_FILE, asJson(manifest)).digest.sha256;
    add(MANIFEST_DIGEST_FILE, manifestDigestLine(manifestDigest));
    zip.end({ comment: BLANK_SEAL, forceZip64Format: false });
  });

  try {
    await pipeline(output, createWriteStream(path, { mode: 0o600 }), { signal });
  } finally {
    rows.destroy();
  }
  await sealArchive(path);
  return manifestDigest;
}

async function* measured(pieces: EvidenceContents['rows'], digester: Digester): AsyncGenerator<Buffer> {
  for await (const piece of pieces) yield digester.add(Buffer.from(piece));
}

function asJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
