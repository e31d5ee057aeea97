import { type FileHandle, open, rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from 'countersign/platform/internal';
import { RowEnds } from './row-ends.js';

/** Each read and write waits for a core while the engine works, so few large ones keep up with it better. */
const READ_BYTES = 2 ** 21;
const PAUSE_MS = 5;

/**
 * Hands on the rows of a file while the engine is still writing it, and removes it afterwards. If either side fails,
 * the other is stopped. `produce` returns its count of rows, which must be the count that was read. The bytes
 * that `consume` is given are overwritten once it returns.
 */
export async function followFile(
  path: string,
  produce: (signal: AbortSignal) => Promise<number>,
  consume: (bytes: Buffer, ends: Uint32Array) => Promise<void>,
  given: AbortSignal,
): Promise<void> {
  const stop = new AbortController();
  const signal = AbortSignal.any([given, stop.signal]);
  let isWhole = false;
  const produced = produce(signal);
  const settled = produced.then(
    () => (isWhole = true),
    (error: unknown) => stop.abort(error),
  );
  try {
    const rows = await readGrowing(path, () => isWhole, consume, signal);
    if (rows !== (await produced))
      throw new Error(`The engine wrote ${await produced} rows, and ${rows} were read.`);
  } finally {
    stop.abort();
    await settled;
    await rm(path, { force: true });
  }
}

async function readGrowing(
  path: string,
  isWhole: () => boolean,
  consume: (bytes: Buffer, ends: Uint32Array) => Promise<void>,
  signal: AbortSignal,
): Promise<number> {
  let [file, position, written, rows] = [await openIfThere(path), 0, 0, 0];
  let buffer = Buffer.allocUnsafe(READ_BYTES);
  const rowEnds = new RowEnds();
  try {
    for (;;) {
      signal.throwIfAborted();
      const [wasWhole, size] = [isWhole(), buffer.length];
      file ??= await openIfThere(path);
      if (written - position < size) written = (await file?.stat())?.size ?? 0;
      const waiting = written - position;
      if (file && (waiting >= size || (wasWhole && waiting > 0))) {
        const { bytesRead } = await file.read(buffer, 0, size, position);
        const ends = rowEnds.in(buffer.subarray(0, bytesRead));
        if (ends.length === 0 && bytesRead < size)
          throw new Error('The engine left its last row unfinished.');
        if (ends.length === 0) buffer = Buffer.allocUnsafe(2 * size);
        else await consume(buffer, ends);
        position += ends.at(-1) ?? 0;
        rows += ends.length;
      } else if (wasWhole) return rows;
      else await sleep(PAUSE_MS);
    }
  } finally {
    await file?.close();
  }
}

function openIfThere(path: string): Promise<FileHandle | undefined> {
  return open(path).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw error;
  });
}
