import { randomUUID } from 'node:crypto';
import { createReadStream, type Stats } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { codeOf, messageOf, Problem } from 'countersign/platform/internal';
import type { Exchange } from './exchange.js';

/** Refuses a path that is no file which we can read. */
export async function readableFile(path: string): Promise<Stats> {
  try {
    await access(path, constants.R_OK);
    const stats = await stat(path);
    if (stats.isFile()) return stats;
    throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is no ordinary file');
  } catch (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'it does not exist' : messageOf(error);
    throw new Problem(400, `The file ${path} cannot be read: ${cause}.`);
  }
}

/** A form that streams one file. It is left unfinished if the file changes meanwhile, so that no half is loaded. */
export async function fileForm(
  path: string,
  onSent: (done: number, total: number) => void,
): Promise<Pick<Exchange, 'headers' | 'body'>> {
  const before = await readableFile(path);
  const boundary = randomUUID();
  const name = basename(path).replace(/["\\\p{Cc}]/gu, '_');
  async function* body(): AsyncGenerator<Buffer> {
    yield Buffer.from(
      `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="${name}"\r\n\r\n`,
    );
    let done = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>) {
      yield chunk;
      onSent((done += chunk.length), before.size);
    }
    const after = await readableFile(path);
    if (done !== before.size || after.size !== before.size || after.mtimeMs !== before.mtimeMs)
      throw new Problem(409, `The file ${path} changed while it was sent. Send it when it is complete.`);
    yield Buffer.from(`\r\n--${boundary}--\r\n`);
  }
  return { headers: { 'Content-Type': `multipart/form-data; boundary=${boundary}` }, body: body() };
}
