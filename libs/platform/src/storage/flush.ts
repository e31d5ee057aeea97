import { open } from 'node:fs/promises';

/** Returns once a file's content, or a folder's names, are on the disk. */
export async function flush(path: string): Promise<void> {
  const handle = await open(path);
  await handle.sync().finally(() => handle.close());
}
