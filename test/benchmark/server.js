import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { shippedPath } from 'countersign/platform';
import { configuration } from './bank.js';
import { feedModel } from './rows/feeds.js';
import { Client } from './client.js';

const LOOK_MS = 150;
const MOST_LOOKS = 400;

/** The built server, in a process of its own on loopback. */
export class Server {
  async start(folder, databaseUrl) {
    const [token, password] = [randomBytes(32).toString('hex'), randomBytes(16).toString('hex')];
    const config = join(folder, 'bank.yml');
    const bank = configuration({ databaseUrl, token, password });
    await writeFile(config, JSON.stringify({ ...bank, servers: { ...bank.servers, Feeds: feedModel() } }));
    const probe = new URL('probe.js', import.meta.url).href;
    const flags = ['--config', config, '--port', '0', '--data-dir', join(folder, 'server')];
    const command = ['--import', probe, shippedPath('dist/apps/server/src/main.js'), 'serve', ...flags];
    this.child = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
    this.exited = once(this.child, 'exit');
    this.origin = await this.address();
    this.password = password;
    this.feed = new Client(this.origin, `API-TOKEN ${token}`);
    this.healthWatch = new Worker(new URL('health-watch.js', import.meta.url), { workerData: this.origin });
  }

  async stop() {
    await this.healthWatch?.terminate();
    this.child?.kill();
    await this.exited;
  }

  /** A person, for the steps that a machine may not take. */
  async controller() {
    const login = { username: 'controller', password: this.password };
    const { token } = await new Client(this.origin).post('auth/token', login);
    return new Client(this.origin, `Bearer ${token}`);
  }

  /** Runs a command of probe.js. */
  async ask(name, parameter) {
    this.child.send([name, parameter]);
    const [[answer]] = await once(this.child, 'message');
    return answer;
  }

  /** Waits until background work such as compaction has ended, so that it slows neither side of a ratio. */
  async idle() {
    for (let look = 0; look < MOST_LOOKS; look++) {
      const before = await this.ask('cpuTime');
      await sleep(LOOK_MS);
      if ((await this.ask('cpuTime')) - before < LOOK_MS / 10) return;
    }
    throw new Error('The server stays busy with nothing to do.');
  }

  /** Gives the function that ends the watch, with the longest wait for /health/live and the most memory. */
  async watch() {
    await this.ask('peakMemory');
    this.healthWatch.postMessage(true);
    return async () => {
      this.healthWatch.postMessage(false);
      const [stallMs] = await once(this.healthWatch, 'message');
      return { stallMs, ...(await this.ask('peakMemory')) };
    };
  }

  address() {
    return new Promise((resolve, reject) => {
      this.exited.then(() => reject(new Error('The server did not start.')));
      createInterface(this.child.stdout).on('line', (line) => {
        const url = /Listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
        if (url) resolve(url);
        if (/"level":"(error|fatal)"/.test(line)) console.error(line);
      });
    });
  }
}
