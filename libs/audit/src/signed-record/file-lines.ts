import { createReadStream } from 'node:fs';

const MAX_LINE_BYTES = 128 * 2 ** 20;
const LINE_FEED = 10;

/** A file's lines, with one in memory at a time. `readline` has no bound, and also breaks at Unicode's separators. */
export async function* fileLines(path: string): AsyncGenerator<string, undefined> {
  let pieces: Buffer[] = [];
  let length = 0;
  const take = (): string => {
    const line = Buffer.concat(pieces).toString();
    [pieces, length] = [[], 0];
    // A file that has passed through Windows may have gained a byte order mark and carriage returns.
    return line.slice(line.startsWith('\uFEFF') ? 1 : 0, line.endsWith('\r') ? -1 : undefined);
  };
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    for (let start = 0; start < chunk.length;) {
      const end = chunk.indexOf(LINE_FEED, start);
      const piece = chunk.subarray(start, end < 0 ? undefined : end);
      pieces.push(piece);
      length += piece.length;
      if (length > MAX_LINE_BYTES) throw new Error(`a line has more than ${MAX_LINE_BYTES} bytes`);
      if (end >= 0) yield take();
      start += piece.length + 1;
    }
  }
  if (length > 0) yield take();
}
