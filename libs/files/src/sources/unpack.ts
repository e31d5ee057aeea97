import { createReadStream, createWriteStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { codeOf, messageOf, TooLargeProblem } from 'countersign/platform/internal';
import type { FileSettings } from '../files-settings.js';
import type { Reading } from './reading.js';
import { unreadable } from './source.js';

export const BUFFER_BYTES = 2 ** 20;
/** A file may unpack to this much whatever its own size. */
const HARMLESS_BYTES = 2 ** 26;

export function checkUnpackedSize(unpacked: number, packed: number, bounds: FileSettings): void {
  const { maxUnpackedSize, maxUnpackedRatio } = bounds;
  if (unpacked > maxUnpackedSize) {
    throw new TooLargeProblem(
      `The file unpacks to more than ${maxUnpackedSize} bytes.`,
      'files.max-unpacked-size',
    );
  }
  if (unpacked > HARMLESS_BYTES && unpacked > packed * maxUnpackedRatio) {
    const detail = `The file unpacks to more than ${maxUnpackedRatio} times its size.`;
    throw new TooLargeProblem(detail, 'files.max-unpacked-ratio');
  }
}

/** Unpacks a gzip file into the scratch folder, and stops as soon as it goes past a bound. */
export async function gunzipFile(path: string, { bounds, scratch, signal }: Reading): Promise<string> {
  const target = join(scratch, 'unpacked');
  const gunzip = createGunzip({ chunkSize: BUFFER_BYTES });
  async function* measure(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let size = 0;
    for await (const chunk of chunks) {
      checkUnpackedSize((size += chunk.length), gunzip.bytesWritten + 2 ** 16, bounds);
      yield chunk;
    }
  }
  try {
    await pipeline(createReadStream(path), gunzip, measure, createWriteStream(target), { signal });
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    throw unreadable(`The gzip file is damaged: ${messageOf(error)}.`, 'Pack it and send it again.');
  }
  return target;
}

/** At most `count` bytes from the start of a file, or from its end. */
export async function bytesAt(path: string, side: 'start' | 'end', count: number): Promise<Buffer> {
  const position = side === 'start' ? 0 : Math.max(0, (await stat(path)).size - count);
  const handle = await open(path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(count), 0, count, position);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}
