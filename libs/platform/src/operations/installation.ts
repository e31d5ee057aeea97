import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json')) || dirname(folder) === folder) return folder;
  return findRoot(dirname(folder));
}

const root = findRoot(dirname(fileURLToPath(import.meta.url)));

/** The path of a file that ships with the package, in a checkout and once installed alike. */
export function shippedPath(...segments: string[]): string {
  return join(root, ...segments);
}

export const VERSION = (JSON.parse(readFileSync(shippedPath('package.json'), 'utf8')) as { version: string })
  .version;
