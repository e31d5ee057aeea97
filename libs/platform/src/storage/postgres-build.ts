import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { delimiter, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import { bundledPostgres } from './bundled-postgres.js';

const OLDEST_MAJOR = 15;
/** Debian keeps the server's programs off the PATH, in a folder for each major version. */
const DEBIAN_VERSIONS = '/usr/lib/postgresql';
const ANSWER_TIMEOUT_MS = 30_000;

/** A folder with `initdb` and `postgres`. */
export interface PostgresBuild {
  readonly folder: string;
  readonly major: number;
  readonly version: string;
  /** Why builds that could have come before it cannot be used. */
  readonly unusable?: readonly string[];
}

export interface BuildPreference {
  /** The one folder to use. */
  readonly binaries?: string;
  /** Whether the machine's own PostgreSQL comes before the bundled one. It does by default. */
  readonly preferInstalled?: boolean;
}

export interface BuildNeeds {
  /** The version that made the data, if there is any. No other can open it. */
  readonly major?: number;
  /** Who runs the programs, if not this process's user. */
  readonly owner?: { uid: number; gid: number };
}

export async function choosePostgresBuild(
  { binaries, preferInstalled = true }: BuildPreference,
  needs: BuildNeeds,
): Promise<PostgresBuild> {
  if (binaries !== undefined) return namedBuild(binaries, needs);
  const sources = preferInstalled ? [installedFolders, bundledFolders] : [bundledFolders, installedFolders];
  const unusable: string[] = [];
  const unsuited: string[] = [];
  for (const source of sources) {
    const builds: PostgresBuild[] = [];
    const folders = await source(needs).catch((error: unknown) => {
      unusable.push(messageOf(error));
      return [];
    });
    for (const tried of await Promise.allSettled(folders.map((folder) => buildIn(folder, needs)))) {
      if (tried.status === 'fulfilled') builds.push(tried.value);
      else unusable.push(messageOf(tried.reason));
    }
    const [newest] = builds
      .filter((each) => suits(each, needs))
      .sort((one, other) => other.major - one.major);
    if (newest) return { ...newest, unusable };
    unsuited.push(...builds.map(({ folder, version }) => `${folder} has PostgreSQL ${version}.`));
  }
  const remedy = 'Install it, or name its folder in database.binaries';
  const lack =
    needs.major === undefined
      ? `No PostgreSQL ${OLDEST_MAJOR} or later was found. ${remedy}, or set database.url.`
      : `PostgreSQL ${needs.major} made the embedded database, and was not found. ${remedy}.`;
  throw new StartupError([lack, ...unusable, ...unsuited].join('\n'));
}

/** Where and how the programs run: they get nothing of this process's environment. */
export function postgresSurroundings(): { cwd: string; env: NodeJS.ProcessEnv } {
  return { cwd: '/', env: { PATH: '/usr/bin:/bin', LC_ALL: 'C', TZ: 'UTC' } };
}

function suits(build: PostgresBuild, { major }: BuildNeeds): boolean {
  return major === undefined ? build.major >= OLDEST_MAJOR : build.major === major;
}

async function namedBuild(folder: string, needs: BuildNeeds): Promise<PostgresBuild> {
  const build = await buildIn(folder, needs).catch((error: unknown) => {
    throw new StartupError(`database.binaries: ${messageOf(error)}`);
  });
  if (suits(build, needs)) return build;
  const needed =
    needs.major === undefined
      ? `${OLDEST_MAJOR} or later is needed`
      : `${needs.major} made the embedded database. To change the version, back up and restore`;
  throw new StartupError(`database.binaries: ${folder} has PostgreSQL ${build.version}, and ${needed}.`);
}

async function installedFolders(): Promise<string[]> {
  const onPath = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const versions = await readdir(DEBIAN_VERSIONS).catch(() => []);
  const folders = new Set([...onPath, ...versions.map((version) => join(DEBIAN_VERSIONS, version, 'bin'))]);
  return [...folders].filter((folder) => existsSync(join(folder, 'postgres')));
}

async function bundledFolders({ owner }: BuildNeeds): Promise<string[]> {
  const folder = await bundledPostgres(owner !== undefined);
  return folder === undefined ? [] : [folder];
}

async function buildIn(folder: string, { owner }: BuildNeeds): Promise<PostgresBuild> {
  const missing = ['initdb', 'postgres'].find((program) => !existsSync(join(folder, program)));
  if (missing) throw new StartupError(`${folder} has no program ${missing}.`);
  const program = join(folder, 'postgres');
  const options = { ...owner, ...postgresSurroundings(), timeout: ANSWER_TIMEOUT_MS };
  const { stdout } = await promisify(execFile)(program, ['--version'], options).catch((error: unknown) => {
    const user = owner ? ` by user ${owner.uid}` : '';
    throw new StartupError(`${program} cannot be run${user}: ${messageOf(error).trim()}`);
  });
  const [, version, major] = /\(PostgreSQL\) ((\d+)\.\d+)/.exec(stdout) ?? [];
  if (version === undefined) throw new StartupError(`${program} is no release of PostgreSQL.`);
  return { folder, major: Number(major), version };
}
