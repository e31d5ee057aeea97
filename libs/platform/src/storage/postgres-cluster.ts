import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import {
  chown,
  type FileHandle,
  lchown,
  open,
  readdir,
  readFile,
  rename,
  rm,
  stat,
  writeFile,
} from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tryLock } from 'fs-native-extensions';
import { messageOf } from '../problems/error-text.js';
import { StartupError } from '../problems/startup-error.js';
import {
  type BuildPreference,
  choosePostgresBuild,
  type PostgresBuild,
  postgresSurroundings,
} from './postgres-build.js';

export const POSTGRES_USER = 'countersign';
const NOBODY = 65_534;
const PREDECESSOR_TIMEOUT_MS = 45_000;

/** Runs a program, and stops it once standard input closes. That happens however Node ends, even by SIGKILL. */
const WATCHDOG = `
exec 9<&0
"$@" </dev/null 9<&- &
program=$!
(read -r _ <&9; while kill -INT $program; do sleep 1; done) >/dev/null 2>&1 3>&- 4>&- &
watcher=$!
wait $program
status=$?
kill $watcher 2>/dev/null
exit $status`;

/** The files of an embedded PostgreSQL, and the running of its programs on them. */
export class PostgresCluster {
  private constructor(
    private readonly folder: string,
    readonly build: PostgresBuild,
    /** PostgreSQL refuses to run as root, so under root it runs as this user. */
    private readonly owner: { uid: number; gid: number } | undefined,
  ) {}

  static async open(folder: string, preference: BuildPreference): Promise<PostgresCluster> {
    const owner = process.getuid?.() === 0 ? await handOver(folder) : undefined;
    const major = await majorVersionOf(join(folder, 'cluster'));
    const cluster = new PostgresCluster(
      folder,
      await choosePostgresBuild(preference, { major, owner }),
      owner,
    );
    if (major === undefined) await cluster.initialise();
    return cluster;
  }

  password(): Promise<string> {
    return readFile(join(this.folder, 'password'), 'utf8');
  }

  /** Starts the server. Closing the standard input of the returned process stops it. */
  serve(settings: Readonly<Record<string, string>>): Promise<ChildProcess> {
    const options = Object.entries(settings).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    return this.run('postgres', ['-D', this.pathOf('cluster'), ...options]);
  }

  async failure(what: string, remedy = ''): Promise<StartupError> {
    const log = await readFile(join(this.folder, 'postgres.log'), 'utf8').catch(() => '');
    const lastLines = log.trim().split('\n').slice(-5).join('\n');
    return new StartupError(
      `The embedded PostgreSQL in ${this.folder}, run from ${this.build.folder}, ${what}:\n${lastLines}\n${remedy}`.trim(),
    );
  }

  /** The cluster gets its name last, so that a first start that is cut short leaves nothing half made. */
  private async initialise(): Promise<void> {
    await (await this.awaitPredecessor()).close();
    await rm(join(this.folder, 'cluster.new'), { recursive: true, force: true });
    const passwordFile = join(this.folder, 'password');
    await writeFile(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    if (this.owner) await chown(passwordFile, this.owner.uid, this.owner.gid);
    const initdb = await this.run('initdb', [
      ...['--pgdata', this.pathOf('cluster.new'), '--username', POSTGRES_USER],
      ...['--pwfile', this.pathOf('password'), '--auth', 'scram-sha-256', '--no-instructions'],
      ...['--encoding', 'UTF8', '--locale', 'C', ...unicodeLetters(this.build)],
    ]);
    const [status] = (await once(initdb, 'exit')) as [number | null];
    const remedy = 'To use another build, set database.binaries or database.prefer-installed.';
    if (status !== 0) throw await this.failure('could not be created', remedy);
    await rename(join(this.folder, 'cluster.new'), join(this.folder, 'cluster'));
  }

  private async run(program: string, parameters: readonly string[]): Promise<ChildProcess> {
    const lock = await this.awaitPredecessor();
    // The lock shows that no PostgreSQL is left, while the id in this file may be another program's by now.
    await rm(join(this.folder, 'cluster/postmaster.pid'), { force: true });
    const log = await open(join(this.folder, 'postgres.log'), 'w', 0o600);
    const folder = await open(this.folder, 'r');
    try {
      const child = spawn(
        '/bin/sh',
        ['-c', WATCHDOG, 'watchdog', join(this.build.folder, program), ...parameters],
        {
          ...this.owner,
          ...postgresSurroundings(),
          detached: true,
          stdio: ['pipe', log.fd, log.fd, folder.fd, lock.fd],
        },
      );
      await once(child, 'spawn');
      child.stdin?.on('error', () => undefined);
      return child;
    } finally {
      await Promise.all([lock.close(), log.close(), folder.close()]);
    }
  }

  /** Every PostgreSQL process inherits this lock, so it comes free when the last of them has gone. */
  private async awaitPredecessor(): Promise<FileHandle> {
    const lock = await open(join(this.folder, 'postgres.lock'), 'a', 0o600);
    const deadline = performance.now() + PREDECESSOR_TIMEOUT_MS;
    while (!tryLock(lock.fd)) {
      if (performance.now() > deadline) {
        await lock.close();
        throw new StartupError(`An earlier PostgreSQL is still running in ${this.folder}. Stop it first.`);
      }
      await sleep(50);
    }
    return lock;
  }

  /** Another user may be barred from the folders above ours, so it goes through a descriptor that it inherits. */
  private pathOf(name: string): string {
    return join(this.owner ? '/proc/self/fd/3' : this.folder, name);
  }
}

/** Nothing if there is no cluster yet. A damaged one must never pass for that. */
async function majorVersionOf(cluster: string): Promise<number | undefined> {
  if (!existsSync(cluster)) return undefined;
  const file = join(cluster, 'PG_VERSION');
  const text = await readFile(file, 'utf8').catch(messageOf);
  if (/^\d+\s*$/.test(text)) return Number(text);
  throw new StartupError(`The embedded database cannot be opened: ${file} gives no version. ${text}`.trim());
}

/** Searches ignore the case of every letter. Before 17, PostgreSQL needs a locale of the system's for that. */
function unicodeLetters({ major }: PostgresBuild): string[] {
  if (major >= 17) return ['--locale-provider', 'builtin', '--builtin-locale', 'C.UTF-8'];
  return ['--lc-ctype', process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8'];
}

async function handOver(folder: string): Promise<{ uid: number; gid: number }> {
  if (process.platform !== 'linux') {
    throw new StartupError('On this system the embedded PostgreSQL needs an ordinary user, not root.');
  }
  const { uid, gid } = await stat(folder);
  if (uid !== 0) return { uid, gid };
  // A folder that root has copied belongs to root throughout.
  for (const entry of ['', ...(await readdir(folder, { recursive: true }))].reverse()) {
    await lchown(join(folder, entry), NOBODY, NOBODY);
  }
  return { uid: NOBODY, gid: NOBODY };
}
