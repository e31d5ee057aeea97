import { mkdir, readdir, rename, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from 'countersign/platform/internal';

/** Hidden files, Excel's locks, and the names under which programs write a file before they rename it. */
const UNFINISHED = /^[.~]|\.(tmp|part|partial|filepart|crdownload)$/i;
/** Leaves room in a file's name for the time and `.report.json`. */
const MAX_NAME_BYTES = 200;

/** The files of the inbox. A file moves from the folder itself to `.working`, and from there to `processed`. */
export class InboxFolder {
  private readonly working: string;
  private readonly processed: string;
  private lastSeen = new Map<string, string>();

  constructor(private readonly path: string) {
    this.working = join(path, '.working');
    this.processed = join(path, 'processed');
  }

  async open(): Promise<void> {
    await mkdir(this.working, { recursive: true });
    await mkdir(this.processed, { recursive: true });
  }

  /** Takes each file that has not changed since the last look, so none is read while it is being written. */
  async claim(now: Date): Promise<void> {
    const seen = new Map<string, string>();
    for (const name of (await readdir(this.path)).filter((each) => !UNFINISHED.test(each))) {
      const path = join(this.path, name);
      const file = await stat(path).catch(unlessGone);
      if (!file?.isFile()) continue;
      const state = `${file.ino} ${file.size} ${file.mtimeMs}`;
      if (this.lastSeen.get(name) !== state) seen.set(name, state);
      else await rename(path, join(this.working, claimedName(name, now))).catch(unlessGone);
    }
    this.lastSeen = seen;
  }

  /** In the order of their arrival, and then of their names. It includes any that a crash left behind. */
  async claimed(): Promise<{ name: string; path: string }[]> {
    return (await readdir(this.working)).sort().map((name) => ({ name, path: join(this.working, name) }));
  }

  async finish(name: string, report: object): Promise<void> {
    const draft = join(this.processed, `.${name}.tmp`);
    await writeFile(draft, `${JSON.stringify(report, null, 2)}\n`);
    await rename(draft, join(this.processed, `${name}.report.json`));
    await rename(join(this.working, name), join(this.processed, name));
  }
}

function claimedName(name: string, now: Date): string {
  const characters = [...name];
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES) characters.shift();
  return `${now.toISOString().replace(/[-:.]/g, '')}-${characters.join('')}`;
}

function unlessGone(error: unknown): undefined {
  if (codeOf(error) === 'ENOENT') return undefined;
  throw error;
}
