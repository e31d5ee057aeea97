import { type BigIntStats, fstatSync, readdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { codeOf, messageOf, UnavailableProblem } from 'countersign/platform/internal';
import { Semaphore } from '../semaphore.js';

/** Each pattern starts where DuckDB's message does, so that no value which a message quotes can pass for damage. */
const PREFIX = String.raw`^(?:Failed to [\w ]+: )?`;
const CORRUPT = new RegExp(
  `${PREFIX}(?:IO Error: (?:Corrupt database file|Failure while replaying WAL)|Serialization Error|Data Corruption Error)`,
);
const UNREADABLE = new RegExp(
  `${PREFIX}IO Error: (?:Could not read (?:enough bytes )?from file|The file) "(.*?)"`,
);

/** Between the look at the open files and the opening itself, nothing else may open one. */
const openings = new Semaphore(1);

/**
 * The file of a DuckDB. DuckDB's own lock keeps out other processes alone. Two instances in one process both get the
 * file, and whichever closes last writes its stale state over the other's.
 */
export class DuckDbFile {
  readonly path: string;
  /** Which file the path led to when it was first opened. */
  private identity?: string;

  constructor(path: string) {
    this.path = resolve(path);
  }

  open(settings: Record<string, string>): Promise<DuckDBInstance> {
    return openings.run(async () => {
      this.checkInPlace();
      if (isOpenInThisProcess(this.path)) {
        throw new Error(
          `${this.path} is already open in this process, and a second opening would destroy it. ` +
            'Close the engine that has it, or start a new process.',
        );
      }
      const instance = await DuckDBInstance.create(this.path, settings).catch((error: unknown) => {
        throw this.damageIn(error) ?? error;
      });
      this.identity = identityAt(this.path);
      return instance;
    });
  }

  /** DuckDB goes on writing to a file that has lost its name, and all of that is gone at the next start. */
  checkInPlace(): void {
    if (this.identity === undefined || this.identity === identityAt(this.path)) return;
    throw new UnavailableProblem(
      `${this.path} was removed or replaced while it was open. Put it back, or start the server again.`,
    );
  }

  /** What to tell the operator, if DuckDB's error shows that this file or its log is damaged. */
  damageIn(error: unknown): UnavailableProblem | undefined {
    const [cause = ''] = messageOf(error).split('\n');
    const unreadable = UNREADABLE.exec(cause)?.[1];
    const isOurs = unreadable !== undefined && identityAt(unreadable) === identityAt(this.path);
    if (!isOurs && !CORRUPT.test(cause)) return undefined;
    return new UnavailableProblem(
      `${this.path} is damaged (${cause}). Restore a backup into a new data folder. Or, with the server stopped, ` +
        `move ${dirname(this.path)} away, start again and load the facts anew. Limits, approvals and frozen facts are kept.`,
      error,
    );
  }
}

/**
 * It asks the system, and so finds the file under any name, and an instance that only a forgotten result keeps alive.
 * Opening the file to test its lock would not do: closing any descriptor of a file drops DuckDB's lock on it.
 */
function isOpenInThisProcess(path: string): boolean {
  const identity = identityAt(path);
  // Windows itself refuses a second opening.
  if (identity === undefined || process.platform === 'win32') return false;
  return readdirSync(process.platform === 'linux' ? '/proc/self/fd' : '/dev/fd').some((descriptor) => {
    try {
      return identityOf(fstatSync(Number(descriptor), { bigint: true })) === identity;
    } catch (error) {
      if (codeOf(error) === 'EBADF') return false;
      throw error;
    }
  });
}

function identityAt(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && identityOf(stats);
}

function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}
