import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from 'countersign';
import { Clock, JobRunner, shippedPath } from 'countersign/platform';
import { TEST_PASSWORD, TestClient, TestClock } from 'countersign/testing';
import pg from 'pg';
import { TEST_SECURITY } from '../../libs/testing/src/test-callers.js';
import { createTestDatabase } from '../../libs/testing/src/test-database.js';

export const BANK = shippedPath('test/backup/bank.yml');

const cleanUps = [];

export async function removeSites() {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
}

/** The path of a folder that does not exist yet. */
export function newPath() {
  const parent = mkdtempSync(join(tmpdir(), 'countersign-site-'));
  cleanUps.push(() => rmSync(parent, { recursive: true, force: true }));
  return join(parent, 'folder');
}

/** The settings for an empty external database. */
export async function newDatabase() {
  const { url, drop } = await createTestDatabase();
  cleanUps.push(drop);
  return { database: { url } };
}

export async function runSql({ database }, sql: string) {
  const client = new pg.Client(database.url);
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

/** A data folder and its settings. Unlike a `TestServer`, it can be filled before a server starts, or share a database. */
export class Site {
  dataDir = newPath();
  clock = new TestClock();
  bank = BANK;
  overrides = [];
  readonly settings: object[];
  admin: TestClient;
  maker: TestClient;
  checker: TestClient;
  running;

  constructor(...settings: object[]) {
    this.settings = [
      { http: { port: 0 }, logging: { level: 'error' }, security: TEST_SECURITY },
      ...settings,
    ];
  }

  get options() {
    const overrides = [{ provide: Clock, useValue: this.clock }, ...this.overrides];
    return { dataDir: this.dataDir, config: [this.bank, ...this.settings], overrides };
  }

  async start() {
    this.running = await startServer(this.options);
    cleanUps.push(() => this.stop());
    for (const username of ['admin', 'maker', 'checker'])
      this[username] = this.with(await this.tokenOf(username));
    return this;
  }

  async tokenOf(username: string) {
    return (await this.with(undefined).post('auth/token', { username, password: TEST_PASSWORD })).token;
  }

  with(token: string | undefined) {
    return new TestClient(
      () => this.running.url,
      async () => token && `Bearer ${token}`,
    );
  }

  get(token) {
    return this.running.application.get(token);
  }

  settle() {
    return this.get(JobRunner).drain();
  }

  /** From now on, jobs wait for another server or the next start. */
  stopJobs() {
    return this.get(JobRunner).onModuleDestroy();
  }

  stop() {
    return this.running?.stop();
  }
}
