import { existsSync } from 'node:fs';
import { type FileHandle, mkdir, open, readFile, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { tryLock } from 'fs-native-extensions';
import { codeOf, messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import { FORMAT_VERSION, refuseNewerFormat } from './format-version.js';

const LOCK = 'server.lock';
const FORMAT = 'format-version';
/** The file that is in a data folder while a restore has not finished. */
export const RESTORE_MARK = 'restoring';
/** The file that names a folder of shared files. It is made once a database has used that folder. */
export const STORAGE_ID = 'storage-id';

/** The folder that holds one server's data. The system releases its lock however the process ends. */
export class DataFolder {
  private constructor(
    readonly path: string,
    private readonly lock: FileHandle,
  ) {}

  static async open(folder: string, { toRestore = false } = {}): Promise<DataFolder> {
    const path = resolve(folder);
    let lock: FileHandle | undefined;
    try {
      await mkdir(path, { recursive: true, mode: 0o700 });
      lock = await open(join(path, LOCK), 'a', 0o600);
      if (!tryLock(lock.fd)) {
        throw new StartupError(
          `The data folder ${path} is in use by another server. Stop that one, or give another --data-dir (dataDir in code).`,
        );
      }
      if (!toRestore && existsSync(join(path, RESTORE_MARK))) {
        throw new StartupError(`A restore into ${path} has not finished. Run the same restore again.`);
      }
      const format = await readFormat(path);
      refuseNewerFormat(`The data folder ${path}`, format);
      const opened = new DataFolder(path, lock);
      if (!format) await opened.raiseFormat();
      return opened;
    } catch (error) {
      await lock?.close();
      if (error instanceof StartupError) throw error;
      throw new StartupError(`The data folder ${path} cannot be used: ${messageOf(error)}.`);
    }
  }

  static async isInUse(folder: string): Promise<boolean> {
    if (!existsSync(join(folder, LOCK))) return false;
    const lock = await open(join(folder, LOCK), 'r+');
    try {
      return !tryLock(lock.fd);
    } finally {
      await lock.close();
    }
  }

  /** The path of a folder inside, which is created if it is missing. */
  async folder(...segments: string[]): Promise<string> {
    const path = join(this.path, ...segments);
    await mkdir(path, { recursive: true, mode: 0o700 });
    return path;
  }

  /** It goes with the migration of the database. Until then the earlier release still opens the folder, to back it up. */
  async raiseFormat(): Promise<void> {
    if (Number(await readFormat(this.path)) >= FORMAT_VERSION) return;
    await writeFile(join(this.path, FORMAT), `${FORMAT_VERSION}\n`, { flush: true });
  }

  close(): Promise<void> {
    return this.lock.close();
  }
}

async function readFormat(folder: string): Promise<string> {
  const written = await readFile(join(folder, FORMAT), 'utf8').catch((error: unknown) => {
    if (codeOf(error) === 'ENOENT') return '';
    throw error;
  });
  return written.trim();
}
