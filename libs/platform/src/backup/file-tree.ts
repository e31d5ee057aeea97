import type { Dirent } from 'node:fs';
import { constants, copyFile, mkdir, readdir, rm } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { codeOf } from '../problems/error-text.js';
import { flush } from '../storage/flush.js';

/** The relative path of each file under a folder, which may be missing. Links are not followed. */
export async function filesIn(folder: string): Promise<string[]> {
  const found: string[][] = [];
  for (const entry of await entriesOf(folder)) {
    if (entry.isFile()) found.push([entry.name]);
    if (entry.isDirectory())
      found.push((await filesIn(join(folder, entry.name))).map((name) => `${entry.name}/${name}`));
  }
  return found.flat().sort();
}

export async function copyToDisk(from: string, to: string): Promise<void> {
  await mkdir(dirname(to), { recursive: true, mode: 0o700 });
  await copyFile(from, to, constants.COPYFILE_FICLONE);
  await flush(to);
  await flush(dirname(to));
}

/** A new volume is empty but for `lost+found`. */
export async function entriesOf(folder: string): Promise<Dirent[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return [];
    throw error;
  });
  return entries.filter(({ name }) => name !== 'lost+found');
}

export async function emptyFolder(folder: string): Promise<void> {
  for (const { name } of await entriesOf(folder))
    await rm(join(folder, name), { recursive: true, force: true });
}

export function liesWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
