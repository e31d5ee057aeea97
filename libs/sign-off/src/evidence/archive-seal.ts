import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';

// The zip's comment, which is its very end, holds the digest of all that comes before it. That covers the bytes
// which belong to no file, such as the headers.

const DIGEST_LENGTH = 64;
const PREFIX = 'sha256:';

/** The comment to write the zip with. It keeps the room for the seal. */
export const BLANK_SEAL = PREFIX + '0'.repeat(DIGEST_LENGTH);

/** Fills the seal in, and syncs the file to disk. */
export async function sealArchive(path: string): Promise<void> {
  const { digest, length } = await digestBeforeSeal(path);
  const file = await open(path, 'r+');
  try {
    await file.write(digest, length);
    await file.sync();
  } finally {
    await file.close();
  }
}

export async function sealHolds(path: string, comment: string): Promise<boolean> {
  return comment.length === BLANK_SEAL.length && comment === PREFIX + (await digestBeforeSeal(path)).digest;
}

async function digestBeforeSeal(path: string): Promise<{ digest: string; length: number }> {
  const length = (await stat(path)).size - DIGEST_LENGTH;
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { end: length - 1 })) hash.update(chunk as Buffer);
  return { digest: hash.digest('hex'), length };
}
