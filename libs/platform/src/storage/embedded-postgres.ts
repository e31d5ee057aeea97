import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Logger } from '@nestjs/common';
import pg from 'pg';
import { probePort } from '../http/probe-port.js';
import { messageOf } from '../problems/error-text.js';
import type { BuildPreference, PostgresBuild } from './postgres-build.js';
import { POSTGRES_USER, PostgresCluster } from './postgres-cluster.js';

const RESTART_PAUSE_MS = 1000;
/** Recovery after a crash replays the log since the last checkpoint, which can take minutes. */
const START_TIMEOUT_MS = 600_000;

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  shared_buffers: '256MB',
  work_mem: '32MB',
  max_wal_size: '2GB',
  // The log is for failures of the server. Statements and their errors hold users' data.
  log_min_messages: 'fatal',
  log_min_error_statement: 'panic',
  log_checkpoints: 'off',
};

/** A real PostgreSQL on loopback that lives no longer than this process, and is started again if it dies. */
export class EmbeddedPostgres {
  private readonly logger = new Logger('PostgreSQL');
  private process?: ChildProcess;
  private supervision: Promise<void> = Promise.resolve();
  private stopping = false;

  private constructor(
    readonly url: string,
    private readonly cluster: PostgresCluster,
    private readonly settings: Readonly<Record<string, string>>,
  ) {}

  /** `folder` must exist. `settings` are PostgreSQL's own. */
  static async start(
    folder: string,
    settings: Record<string, string> = {},
    preference: BuildPreference = {},
  ): Promise<EmbeddedPostgres> {
    const cluster = await PostgresCluster.open(folder, preference);
    const port = await probePort('127.0.0.1', 0);
    const url = `postgres://${POSTGRES_USER}:${await cluster.password()}@127.0.0.1:${port}/postgres`;
    const postgres = new EmbeddedPostgres(url, cluster, { ...SETTINGS, ...settings, port: String(port) });
    await postgres.launch();
    postgres.supervision = postgres.supervise();
    return postgres;
  }

  get build(): PostgresBuild {
    return this.cluster.build;
  }

  async stop(): Promise<void> {
    this.stopping = true;
    this.process?.stdin?.end();
    await this.supervision;
  }

  private async launch(): Promise<void> {
    const server = (this.process = await this.cluster.serve(this.settings));
    const deadline = performance.now() + START_TIMEOUT_MS;
    while (!(await accepts(this.url))) {
      if (hasExited(server) || performance.now() > deadline) {
        server.stdin?.end();
        throw await this.cluster.failure('did not start');
      }
      await sleep(40);
    }
    if (this.stopping) server.stdin?.end();
  }

  private async supervise(): Promise<void> {
    for (;;) {
      if (this.process && !hasExited(this.process)) await once(this.process, 'exit');
      if (!this.stopping) await sleep(RESTART_PAUSE_MS);
      if (this.stopping) return;
      this.logger.error('The embedded PostgreSQL has stopped, and is being started again.');
      await this.launch().catch((error: unknown) => this.logger.error(messageOf(error)));
    }
  }
}

function hasExited(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null;
}

async function accepts(url: string): Promise<boolean> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000, ssl: false });
  client.on('error', () => undefined);
  try {
    await client.connect();
    return true;
  } catch {
    return false;
  } finally {
    await client.end().catch(() => undefined);
  }
}
