import { isAscii, isUtf8 } from 'node:buffer';
import { createReadStream, createWriteStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import iconv from 'iconv-lite';
import { shown } from '../values/cell-text.js';
import type { Reading } from './reading.js';
import { unreadable } from './source.js';
import { BUFFER_BYTES, bytesAt } from './unpack.js';

const NAME_THE_ENCODING =
  'Save the file as UTF-8, or give the option encoding, such as encoding=windows-1250.';
const UNDECODED = /[\0\ufffd]/;
/**
 * Bytes, read as Latin-1, that Western text in Windows-1252 does not hold: unassigned ones, UTF-8's sequences,
 * words made of accents alone (Cyrillic, Greek, Asian), and signs or capitals within a word (DOS, Mac, Polish).
 */
const NOT_WESTERN =
  /[\0\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]|[\xe2-\xe8][\x80-\xbf]{2}|[\xc0-\xff]{4}|[\x80-\xff]{6}|[a-z][\x82-\x84\x86-\x8c\x8e\x98\x9b\x9f\xa1-\xa6\xb3\xb9\xbc-\xbf][a-z]/;

/** The path of the file's text as UTF-8: the file itself if it is that already, or else a converted copy. */
export async function asUtf8File(path: string, reading: Reading): Promise<string> {
  const start = await bytesAt(path, 'start', 4096);
  const named = markedEncoding(start) ?? reading.stated.encoding ?? unmarkedUtf16(start);
  if ((named === undefined || /^utf-?8$/i.test(named)) && (await isUtf8Text(path))) return path;

  const target = join(reading.scratch, 'utf8');
  let doubt: Doubt | undefined;
  async function* convert(chunks: AsyncIterable<Buffer>): AsyncGenerator<string | Buffer> {
    for await (const piece of named ? decodeNamed(chunks, named) : decodeWestern(chunks)) {
      if (typeof piece === 'string' || Buffer.isBuffer(piece)) yield piece;
      else {
        doubt = piece;
        yield piece.before;
        return;
      }
    }
  }
  const source = createReadStream(path, { highWaterMark: BUFFER_BYTES });
  await pipeline(source[Symbol.asyncIterator](), convert, createWriteStream(target), {
    signal: reading.signal,
  });
  if (!doubt) return target;
  const place = { line: await countLines(target) };
  if (doubt.near.includes('\0')) {
    throw unreadable('The file holds binary data.', 'Send CSV, xlsx or Parquet, plain or in gzip.', place);
  }
  const expected = named ? `not valid ${named}` : 'neither UTF-8 throughout nor Windows-1252';
  throw unreadable(`The file's encoding is ${expected}: see ${shown(doubt.near)}.`, NAME_THE_ENCODING, place);
}

/** Where decoding stopped: the text up to there, and the text around. */
interface Doubt {
  readonly before: string;
  readonly near: string;
}

function doubtAt(text: string, at: number): Doubt {
  const before = text.slice(0, at);
  const left = /[^\r\n\0]*$/.exec(before.slice(-15))?.[0] ?? '';
  return { before, near: left + (/^[^\r\n]*/.exec(text.slice(at, at + 15))?.[0] ?? '') };
}

async function* decodeNamed(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<string | Doubt> {
  const decoder = iconv.getDecoder(encoding);
  const checked = (text: string): string | Doubt => {
    const at = text.search(UNDECODED);
    return at < 0 ? text : doubtAt(text, at);
  };
  for await (const chunk of chunks) yield checked(decoder.write(chunk));
  yield checked(decoder.end() ?? '');
}

async function* decodeWestern(chunks: AsyncIterable<Buffer>): AsyncGenerator<string | Buffer | Doubt> {
  for await (const chunk of chunks) {
    if (isAscii(chunk) && !chunk.includes(0)) {
      yield chunk;
      continue;
    }
    const latin1 = chunk.toString('latin1');
    const at = latin1.search(NOT_WESTERN);
    // The two differ in these 32 bytes alone, and Node decodes Latin-1 far faster.
    const text = latin1.replace(/[\x80-\x9f]/g, (byte) =>
      iconv.decode(Buffer.from(byte, 'latin1'), 'windows-1252'),
    );
    yield at < 0 ? text : doubtAt(text, at);
  }
}

function markedEncoding(start: Buffer): string | undefined {
  const mark = start.toString('hex', 0, 4);
  if (mark.startsWith('efbbbf')) return 'UTF-8';
  if (mark === 'fffe0000') return 'UTF-32LE';
  if (mark === '0000feff') return 'UTF-32BE';
  if (mark.startsWith('fffe')) return 'UTF-16LE';
  return mark.startsWith('feff') ? 'UTF-16BE' : undefined;
}

/** Separators, digits and line ends have a zero as every second byte. */
function unmarkedUtf16(start: Buffer): string | undefined {
  const zerosAt = (parity: number): number =>
    start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) * 16 <= start.length) return undefined;
  if (odd > even * 4) return 'UTF-16LE';
  return even > odd * 4 ? 'UTF-16BE' : undefined;
}

async function isUtf8Text(path: string): Promise<boolean> {
  const buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  const handle = await open(path);
  try {
    for (let position = 0; ;) {
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
      const isLast = bytesRead < buffer.length;
      const whole = buffer.subarray(0, isLast ? bytesRead : startOfLastCharacter(buffer));
      if (!isUtf8(whole) || whole.includes(0)) return false;
      if (isLast) return true;
      position += whole.length;
    }
  } finally {
    await handle.close();
  }
}

function startOfLastCharacter(buffer: Buffer): number {
  let at = buffer.length - 1;
  while (at > buffer.length - 4 && (buffer.readUInt8(at) & 0xc0) === 0x80) at--;
  return at;
}

export async function countLines(path: string): Promise<number> {
  let lines = 1;
  let previous = '';
  for await (const chunk of createReadStream(path, 'latin1') as AsyncIterable<string>) {
    const continuesLineEnd = previous.endsWith('\r') && chunk.startsWith('\n');
    lines += (chunk.match(/\r\n?|\n/g)?.length ?? 0) - (continuesLineEnd ? 1 : 0);
    previous = chunk;
  }
  return lines;
}
