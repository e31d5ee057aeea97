import { messageOf } from 'countersign/platform/internal';
import { ChainWalk } from '../chain/chain-walk.js';
import { judgeSignature, type SignatureVerdict } from '../keys/signature.js';
import { fileLines } from './file-lines.js';
import { type FileFault, firstFault } from './first-fault.js';
import { headSchema, readLine, type RecordHead, signatureSchema } from './record-format.js';

export interface RecordVerdict {
  /** One sentence for each thing that differs. None means that the file holds together. */
  readonly differences: readonly string[];
  /** The first fault among the entries. */
  readonly fault?: FileFault;
  /** This and `signature` are given only if nothing differs. */
  readonly record?: Pick<RecordHead, 'head' | 'entries' | 'exportedAt' | 'exportedBy'>;
  readonly signature?: SignatureVerdict;
}

export interface RecordExpectations {
  /** Public keys in PEM, one of which must have signed the head. */
  readonly keys?: readonly string[];
  /** A head that was kept earlier, through which the record must pass. */
  readonly earlierHead?: string;
}

/** Checks a file from `audit/signed-export`. It needs no server, and reports a damaged file without throwing. */
export async function verifyRecordFile(
  path: string,
  expected: RecordExpectations = {},
): Promise<RecordVerdict> {
  const lines = fileLines(path);
  try {
    return await verifyLines(lines, expected);
  } catch (error) {
    return { differences: [`The file cannot be read: ${messageOf(error)}.`] };
  } finally {
    await lines.return(undefined);
  }
}

async function verifyLines(
  lines: AsyncGenerator<string, undefined>,
  { keys, earlierHead }: RecordExpectations,
): Promise<RecordVerdict> {
  const { value: headLine = '' } = await lines.next();
  const signed = readLine(headLine, headSchema);
  if (!signed)
    return { differences: ['The first line is not a signed head in a format that this release reads.'] };
  const written = readLine((await lines.next()).value, signatureSchema);
  if (!written) return { differences: ["The head's signature is missing from the second line."] };
  const signature = judgeSignature(
    {
      name: "The head's signature",
      content: Buffer.from(headLine),
      key: signed.signingKey,
      signature: Buffer.from(written.signature, 'base64'),
    },
    keys,
  );
  if (typeof signature === 'string') return { differences: [signature] };

  const walk = new ChainWalk(earlierHead);
  const fault = await firstFault(lines, signed, walk);
  if (fault) return { differences: [fault.detail], fault };
  if (!walk.metEarlierHead) {
    const detail =
      'The record never reaches the earlier head: it is older than that, or was cut off or written anew.';
    return { differences: [detail], fault: { kind: 'CUT_OFF', entryId: null, detail } };
  }
  const { head, entries, exportedAt, exportedBy } = signed;
  return { differences: [], record: { head, entries, exportedAt, exportedBy }, signature };
}
