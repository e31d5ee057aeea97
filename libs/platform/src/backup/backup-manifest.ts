import { createHash } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import { digestOfFile, type FileDigest } from '../storage/file-digest.js';
import { flush } from '../storage/flush.js';
import { refuseNewerFormat } from '../storage/format-version.js';
import { filesIn } from './file-tree.js';

const MANIFEST = 'manifest.json';
const SEAL = 'manifest.sha256';
const MAX_FAULTS = 20;

export interface BackupSummary {
  readonly format: number;
  readonly release: string;
  /** The moment whose state the backup holds. */
  readonly takenAt: string;
  /** What had been lost before the backup, and so is not in it. */
  readonly warnings: readonly string[];
  readonly bytes: number;
  /** Of the manifest, which lists the digest of every other file. */
  readonly digest: string;
}

type Heading = Omit<BackupSummary, 'bytes' | 'digest'>;
type Manifest = Heading & { readonly files: Readonly<Record<string, FileDigest>> };

/** Puts the files on disk and lists them. The seal comes last, so a backup that was cut short has none. */
export async function sealBackup(folder: string, heading: Heading): Promise<BackupSummary> {
  const files: Record<string, FileDigest> = {};
  for (const name of await filesIn(folder)) {
    await flush(join(folder, name));
    files[name] = await digestOfFile(join(folder, name));
  }
  for (const name of new Set(Object.keys(files).map(dirname))) await flush(join(folder, name));
  const text = JSON.stringify({ ...heading, files }, null, 2);
  await writeFile(join(folder, MANIFEST), text, { flush: true });
  await writeFile(join(folder, SEAL), sealOf(text), { flush: true });
  await flush(folder);
  return summaryOf(text);
}

/** Reads every byte of a backup, and refuses one in which a file is missing, changed or added. */
export async function verifyBackup(folder: string): Promise<BackupSummary> {
  const read = (name: string): Promise<string> =>
    readFile(join(folder, name), 'utf8').catch((error: unknown) => {
      throw new StartupError(`${folder} is not a finished backup: ${messageOf(error)}.`);
    });
  const text = await read(MANIFEST);
  if ((await read(SEAL)) !== sealOf(text)) throw damaged(folder, [`${MANIFEST} has changed.`]);
  const { format, files } = JSON.parse(text) as Manifest;
  refuseNewerFormat(`The backup ${folder}`, String(format));

  const present = new Set((await filesIn(folder)).filter((name) => name !== MANIFEST && name !== SEAL));
  const faults: string[] = [];
  for (const [name, { sha256 }] of Object.entries(files)) {
    if (!present.delete(name)) faults.push(`${name} is missing.`);
    else if ((await digestOfFile(join(folder, name))).sha256 !== sha256) faults.push(`${name} has changed.`);
  }
  if (!Object.keys(files).some((name) => name.startsWith('database/'))) faults.push('It holds no database.');
  for (const name of present) faults.push(`${name} does not belong to it.`);
  if (faults.length > 0) throw damaged(folder, faults);
  return summaryOf(text);
}

function summaryOf(text: string): BackupSummary {
  const { files, ...heading } = JSON.parse(text) as Manifest;
  const bytes = Object.values(files).reduce((sum, file) => sum + file.bytes, 0);
  return { ...heading, bytes, digest: digestOf(text) };
}

function damaged(folder: string, faults: readonly string[]): StartupError {
  const more = faults.length > MAX_FAULTS ? [`and ${faults.length - MAX_FAULTS} more.`] : [];
  return new StartupError([`The backup ${folder} is damaged:`, ...faults.slice(0, MAX_FAULTS), ...more]);
}

function sealOf(text: string): string {
  return `${digestOf(text)}  ${MANIFEST}\n`;
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
