import { mkdir, readdir, rename, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf } from 'countersign/platform/internal';

/** Hidden files, Excel's locks, and the names under which programs write a file before they rename it. */
const UNFINISHED = /^[.~]|\.(tmp|part|partial|filepart|crdownload)$/i;
/** Leaves room in a file's name for the time and `.report.json`. */
const MAX_NAME_BYTES = 200;
/** A file that someone has moved back into the inbox still has the time in front of its name. */
const STAMPS = /^(\d{8}T\d{9}Z-)+/;

export interface ClaimedFile {
  /** With the time in front. */
  readonly name: string;
  /** As its sender called it. */
  readonly givenName: string;
  readonly path: string;
}

/**
 * The files of an inbox. A file moves from the folder itself to `.working`, and from there to `processed` or `failed`.
 * Each move is a rename, so only one of several servers can claim a file.
 */
export class InboxFolder {
  private readonly working: string;
  private lastSeen = new Map<string, { state: string; since: number }>();

  /** A file is claimed once it has stayed as it is from one look to the next, and for `quietTime` milliseconds. */
  constructor(
    private readonly path: string,
    private readonly quietTime = 0,
  ) {
    this.working = join(path, '.working');
  }

  async open(): Promise<void> {
    await mkdir(this.working, { recursive: true });
    await mkdir(join(this.path, 'processed'), { recursive: true });
  }

  /** Takes the files that are no longer being written. `timeOf` gives each its place in the order. */
  async claim(timeOf: (writtenAt: Date) => Date): Promise<void> {
    const seen: typeof this.lastSeen = new Map();
    const moves: { from: string; to: string }[] = [];
    for (const name of (await readdir(this.path)).filter((each) => !UNFINISHED.test(each))) {
      const path = join(this.path, name);
      const file = await stat(path).catch(unlessGone);
      if (!file?.isFile()) continue;
      const [state, last] = [`${file.ino} ${file.size} ${file.mtimeMs}`, this.lastSeen.get(name)];
      if (last?.state !== state) seen.set(name, { state, since: performance.now() });
      else if (performance.now() - last.since < this.quietTime) seen.set(name, last);
      else moves.push({ from: path, to: join(this.working, claimedName(name, timeOf(file.mtime))) });
    }
    // In their order, since another server may start on the first before the last has moved.
    for (const { from, to } of moves.sort((one, other) => (one.to < other.to ? -1 : 1)))
      await rename(from, to).catch(unlessGone);
    this.lastSeen = seen;
  }

  /** In the order of their times, and then of their names. It includes any that a crash left behind. */
  async claimed(): Promise<ClaimedFile[]> {
    const names = (await readdir(this.working)).filter((name) => !name.startsWith('.')).sort();
    return names.map((name) => ({
      name,
      givenName: name.replace(STAMPS, ''),
      path: join(this.working, name),
    }));
  }

  /** Puts a file back, to be claimed again. It keeps its time, so that it overwrites no newer file of its name. */
  async release(name: string): Promise<void> {
    await rename(join(this.working, name), join(this.path, name));
  }

  async finish(name: string, report: object, outcome: 'processed' | 'failed' = 'processed'): Promise<void> {
    const folder = join(this.path, outcome);
    await mkdir(folder, { recursive: true });
    const draft = join(folder, `.${name}.tmp`);
    await writeFile(draft, `${JSON.stringify(report, null, 2)}\n`);
    await rename(draft, join(folder, `${name}.report.json`));
    await rename(join(this.working, name), join(folder, name));
  }
}

function claimedName(name: string, time: Date): string {
  const characters = [...name.replace(STAMPS, '')];
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES) characters.shift();
  return `${time.toISOString().replace(/[-:.]/g, '')}-${characters.join('')}`;
}

function unlessGone(error: unknown): undefined {
  if (codeOf(error) === 'ENOENT') return undefined;
  throw error;
}
