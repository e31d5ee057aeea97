import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { shippedPath } from 'countersign/platform';
import { TEST_PASSWORD, TestClient } from 'countersign/testing';
import { until } from './until.js';

const ROLES = { admin: 'ROLE_ADMIN', maker: 'ROLE_USERS', checker: 'ROLE_MANAGERS' };

/** `countersign serve` in a process of its own, with its embedded PostgreSQL, on loopback. */
export class Server {
  url;
  #child;

  constructor({ folder, dataDir, settings, report }) {
    Object.assign(this, {
      dataDir,
      report,
      log: join(folder, 'server.log'),
      config: join(folder, 'run.yml'),
    });
    const user = ([name, role]) => [
      name,
      { password: TEST_PASSWORD, roles: [role], email: `${name}@example.com` },
    ];
    const users = Object.fromEntries(Object.entries(ROLES).map(user));
    writeFileSync(this.config, JSON.stringify({ security: { users }, ...settings }));
  }

  launch() {
    const command = [
      shippedPath('dist/apps/server/src/main.js'),
      'serve',
      '--port',
      '0',
      '--data-dir',
      this.dataDir,
    ];
    const config = ['--config', shippedPath('test/faults/bank.yml'), this.config];
    const child = spawn(process.execPath, [...command, ...config], { stdio: ['ignore', 'pipe', 'pipe'] });
    this.#child = child;
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on('line', (line) => {
        appendFileSync(this.log, `${line}\n`);
        if (this.#child === child) this.url ??= /Listening on (http:[\d/.:]+)/.exec(line)?.[1];
      });
    }
    child.on('exit', (status, signal) => {
      if (this.#child === child) this.report.abort(`The server ended by itself (${signal ?? status}).`);
    });
  }

  async start() {
    this.launch();
    await until('the server listens', () => this.url);
  }

  async end(signal) {
    const child = this.#child;
    this.#child = this.url = undefined;
    if (child?.kill(signal)) await once(child, 'exit');
  }

  /** Each token is got once, and so must outlast every restart. */
  async signIn() {
    const origin = () => this.url ?? notListening();
    const stranger = new TestClient(origin, async () => undefined);
    const clients = {};
    for (const username of Object.keys(ROLES)) {
      const { token } = await stranger.post('auth/token', { username, password: TEST_PASSWORD });
      clients[username] = new TestClient(origin, async () => `Bearer ${token}`);
    }
    return clients;
  }
}

function notListening() {
  throw new TypeError('The server is not listening.');
}
