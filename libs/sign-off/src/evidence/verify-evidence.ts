import { buffer } from 'node:stream/consumers';
import { judgeSignature, type SignatureVerdict } from 'countersign/audit/internal';
import { messageOf } from 'countersign/platform/internal';
import { type Entry, openPromise, type ZipFile } from 'yauzl';
import type { z } from 'zod';
import { compareRowsWithTotals } from './add-up-rows.js';
import { sealHolds } from './archive-seal.js';
import {
  CONTENT_FILES,
  Digester,
  type EvidenceManifest,
  type EvidenceStatement,
  type EvidenceTotals,
  type FileDigest,
  MANIFEST_DIGEST_FILE,
  MANIFEST_FILE,
  manifestDigestLine,
  manifestSchema,
  ROWS_FILE,
  SIGNATURE_FILE,
  TOTALS_FILE,
  totalsSchema,
} from './evidence-format.js';

/** The most that is read into memory. The other files are streamed. */
const MAX_PARSED_BYTES = 16 * 2 ** 20;
const MAX_ENTRIES = 100;

export interface EvidenceVerdict {
  /** One sentence for each thing that differs. None means that the evidence holds together. */
  readonly differences: readonly string[];
  /** Unless the signature is verified, compare this with the audit record: a forger would change the manifest too. */
  readonly manifestDigest?: string;
  readonly task?: EvidenceStatement;
  readonly totals?: EvidenceTotals;
  /** Given only if nothing differs. */
  readonly signature?: SignatureVerdict;
}

/**
 * Checks each digest and adds the rows up again. It needs no server, and reports a damaged file without throwing.
 * With `keys`, which are public keys in PEM, the evidence holds only if one of them has signed it.
 */
export async function verifyEvidence(
  path: string,
  { keys }: { readonly keys?: readonly string[] } = {},
): Promise<EvidenceVerdict> {
  let zip: ZipFile | undefined;
  try {
    zip = await openPromise(path, { autoClose: false, lazyEntries: true });
    const verdict = await verifyContents(await Archive.read(zip), keys);
    // A zip that was unpacked and packed again has no seal, and is judged by its contents alone.
    if (verdict.differences.length > 0 || zip.comment === '' || (await sealHolds(path, zip.comment)))
      return verdict;
    return {
      ...verdict,
      signature: undefined,
      differences: ['The zip differs from its seal, though the files in it match the manifest.'],
    };
  } catch (error) {
    return {
      differences: [
        error instanceof Difference ? error.message : `The zip cannot be read: ${messageOf(error)}.`,
      ],
    };
  } finally {
    zip?.close();
  }
}

async function verifyContents(
  archive: Archive,
  keys: readonly string[] | undefined,
): Promise<EvidenceVerdict> {
  const manifestDigest = (await archive.digest(MANIFEST_FILE)).sha256;
  if ((await archive.text(MANIFEST_DIGEST_FILE)) !== manifestDigestLine(manifestDigest)) {
    return {
      manifestDigest,
      differences: [`${MANIFEST_FILE} differs from the digest in ${MANIFEST_DIGEST_FILE}.`],
    };
  }
  const manifest = await archive.json(MANIFEST_FILE, manifestSchema);
  const found = { manifestDigest, task: manifest.task };
  const differences = await compareFiles(archive, manifest);
  const signature = await checkSignature(archive, manifest, keys);
  if (typeof signature === 'string') return { ...found, differences: [...differences, signature] };
  if (differences.length > 0) return { ...found, differences };
  const totals = await archive.json(TOTALS_FILE, totalsSchema);
  const sums = await archive.use(ROWS_FILE, (rows) => compareRowsWithTotals(rows, totals));
  return { ...found, totals, differences: sums, ...(sums.length === 0 && { signature }) };
}

/** A fault is given as a sentence. */
async function checkSignature(
  archive: Archive,
  { signingKey: key }: EvidenceManifest,
  keys: readonly string[] | undefined,
): Promise<SignatureVerdict | string> {
  if (!key) {
    // A forger would leave the signature out, so unsigned evidence must not pass where a signature was asked for.
    return keys
      ? 'It is unsigned, so no key can prove it. If it is from a release that did not sign, check it without a key, against its digest in the audit record.'
      : { status: 'UNSIGNED' };
  }
  if (!archive.names.includes(SIGNATURE_FILE))
    return `${SIGNATURE_FILE} is missing, so it is unsigned, though the manifest says that it was signed.`;
  const [content, signature] = [await archive.bytes(MANIFEST_FILE), await archive.bytes(SIGNATURE_FILE)];
  return judgeSignature({ name: SIGNATURE_FILE, content, key, signature }, keys);
}

async function compareFiles(archive: Archive, { files, signingKey }: EvidenceManifest): Promise<string[]> {
  const listed = new Set([MANIFEST_FILE, MANIFEST_DIGEST_FILE, ...files.map(({ name }) => name)]);
  if (signingKey) listed.add(SIGNATURE_FILE);
  const unlisted = [...new Set([...archive.names, ...CONTENT_FILES])].filter((name) => !listed.has(name));
  const differences = unlisted.map((name) => `${name} is not in the manifest.`);
  for (const { name, bytes, sha256 } of files) {
    const actual = await archive.digest(name).catch((error: unknown) => messageOf(error));
    if (typeof actual === 'string') differences.push(actual);
    else if (actual.sha256 !== sha256 || actual.bytes !== bytes) {
      differences.push(`${name} differs from the manifest: its digest is ${actual.sha256}, not ${sha256}.`);
    }
  }
  return differences;
}

class Difference extends Error {}

type EntryStream = Awaited<ReturnType<ZipFile['openReadStreamPromise']>>;

class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  static async read(zip: ZipFile): Promise<Archive> {
    if (zip.entryCount > MAX_ENTRIES)
      throw new Difference(`The zip holds ${zip.entryCount} files, so it is not evidence.`);
    const entries = new Map<string, Entry>();
    for await (const entry of zip.eachEntry()) {
      // Another program could show the twin that was not checked.
      if (entries.has(entry.fileName)) throw new Difference(`${entry.fileName} is in the zip twice.`);
      entries.set(entry.fileName, entry);
    }
    return new Archive(zip, entries);
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  async use<Result>(
    name: string,
    read: (stream: EntryStream, entry: Entry) => Promise<Result>,
  ): Promise<Result> {
    const entry = this.entries.get(name);
    if (!entry) throw new Difference(`${name} is missing.`);
    let stream: EntryStream | undefined;
    try {
      stream = await this.zip.openReadStreamPromise(entry);
      return await read(stream, entry);
    } catch (error) {
      stream?.destroy();
      throw new Difference(`${name} cannot be read: ${messageOf(error)}.`);
    }
  }

  digest(name: string): Promise<FileDigest> {
    return this.use(name, async (stream) => {
      const digester = new Digester(name);
      for await (const chunk of stream) digester.add(chunk as Buffer);
      return digester.digest;
    });
  }

  bytes(name: string): Promise<Buffer> {
    return this.use(name, (stream, { uncompressedSize }) => {
      if (uncompressedSize > MAX_PARSED_BYTES) throw new Error(`it has more than ${MAX_PARSED_BYTES} bytes`);
      return buffer(stream);
    });
  }

  async text(name: string): Promise<string> {
    return new TextDecoder().decode(await this.bytes(name));
  }

  async json<Value>(name: string, schema: z.ZodType<Value>): Promise<Value> {
    const written = await this.text(name);
    try {
      return schema.parse(JSON.parse(written));
    } catch {
      throw new Difference(`${name} is not in a format that this release reads.`);
    }
  }
}
