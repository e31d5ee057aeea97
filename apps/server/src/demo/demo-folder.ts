import { existsSync } from 'node:fs';
import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DataFolder, StartupError } from 'countersign/platform/internal';

const MARKER = 'demo-state';
const FILLING = 'filling\n';
const READY = 'ready\n';
/** What opening a data folder leaves in it. */
const BOOKKEEPING = ['server.lock', 'format-version'];

/**
 * Fills the folder, unless an earlier start has. The demo's passwords are public, so a folder with anyone else's data is
 * refused. One that a start left half filled is emptied first.
 */
export async function fillOnce(path: string, fill: () => Promise<void>): Promise<void> {
  const marker = join(path, MARKER);
  if (!existsSync(marker) && (await contentsOf(path)).length > 0) {
    throw new StartupError(
      `The folder ${path} holds something other than the demo. Give the demo an empty --data-dir.`,
    );
  }
  const folder = await DataFolder.open(path);
  try {
    if (existsSync(marker) && (await readFile(marker, 'utf8')) === READY) return;
    await writeFile(marker, FILLING, { flush: true });
    for (const name of await contentsOf(path)) {
      await rm(join(path, name), { recursive: true, force: true, maxRetries: 10 });
    }
  } finally {
    await folder.close();
  }
  await fill();
  await writeFile(marker, READY, { flush: true });
}

async function contentsOf(path: string): Promise<string[]> {
  // Whatever is wrong with a path that cannot be listed, opening it as a data folder will say.
  const names = await readdir(path).catch(() => []);
  return names.filter((name) => name !== MARKER && !BOOKKEEPING.includes(name));
}
