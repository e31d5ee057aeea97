import { isUtf8 } from 'node:buffer';
import { readFile, stat } from 'node:fs/promises';
import { InvalidProblem, messageOf, parseJson } from 'countersign/platform/internal';
import iconv from 'iconv-lite';

const MAX_BYTES = 16 * 2 ** 20;
const MAX_DEPTH = 128;

/** The JSON in a file, however an editor saved it: UTF-8, UTF-16 or Windows-1252. Numbers keep all their digits. */
export async function readOrderFile(path: string): Promise<unknown> {
  try {
    if ((await stat(path)).size > MAX_BYTES) throw new Error('It is larger than 16 MB.');
    return parseJson(decode(await readFile(path)), MAX_DEPTH);
  } catch (error) {
    const cause = messageOf(error).replace('The body', 'It');
    throw new InvalidProblem({ reason: `${path} cannot be read. ${cause}`, action: 'Correct the file.' });
  }
}

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff || bytes[1] === 0) return iconv.decode(bytes, 'utf-16le');
  if (bytes[0] === 0xfe || bytes[0] === 0) return iconv.decode(bytes, 'utf-16be');
  return iconv.decode(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252');
}
