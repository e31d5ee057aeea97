import { type FileHandle, mkdir, open, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { tryLock } from 'fs-native-extensions';
import { codeOf, messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';

/** Raised whenever a release stores something that the one before it could misread. */
const FORMAT_VERSION = 1;

/** The folder that holds one server's data. The system releases its lock however the process ends. */
export class DataFolder {
  private constructor(
    readonly path: string,
    private readonly lock: FileHandle,
  ) {}

  static async open(folder: string): Promise<DataFolder> {
    const path = resolve(folder);
    let lock: FileHandle | undefined;
    try {
      await mkdir(path, { recursive: true, mode: 0o700 });
      lock = await open(join(path, 'server.lock'), 'a', 0o600);
      if (!tryLock(lock.fd)) {
        throw new StartupError(
          `The data folder ${path} is in use by another server. Stop that one, or give another --data-dir.`,
        );
      }
      await claimFormat(path);
      return new DataFolder(path, lock);
    } catch (error) {
      await lock?.close();
      if (error instanceof StartupError) throw error;
      throw new StartupError(`The data folder ${path} cannot be used: ${messageOf(error)}.`);
    }
  }

  /** The path of a folder inside, which is created if it is missing. */
  async folder(...segments: string[]): Promise<string> {
    const path = join(this.path, ...segments);
    await mkdir(path, { recursive: true, mode: 0o700 });
    return path;
  }

  close(): Promise<void> {
    return this.lock.close();
  }
}

async function claimFormat(folder: string): Promise<void> {
  const file = join(folder, 'format-version');
  const written = await readFile(file, 'utf8').catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return '';
    throw error;
  });
  const found = Number(written);
  if (!(found <= FORMAT_VERSION)) {
    throw new StartupError(
      `The data folder ${folder} has format ${written.trim()}, and this release reads up to ${FORMAT_VERSION}. ` +
        'Run the newer release that wrote it.',
    );
  }
  if (found < FORMAT_VERSION) await writeFile(file, `${FORMAT_VERSION}\n`);
}
