import { spawn } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import stopDemo from './stop-demo.js';

/** Starts one fresh demo for all the browser tests, unless COUNTERSIGN_TEST_DEMO_URL names one. */
export default async function startDemo() {
  if (process.env.COUNTERSIGN_TEST_DEMO_URL) return;
  const folder = await mkdtemp(join(tmpdir(), 'countersign-browser-'));
  const command = ['dist/apps/server/src/main.js', 'demo', '--port', '0', '--data-dir', join(folder, 'demo')];
  const server = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  process.once('exit', () => server.kill());
  globalThis.demo = { server, folder };

  // A test that fails shows what the demo logged meanwhile.
  const log = (process.env.COUNTERSIGN_TEST_DEMO_LOG = join(folder, 'demo.log'));
  server.stdout.on('data', (text) => appendFileSync(log, text));

  let output = '';
  const url = await new Promise((resolve) => {
    server.once('exit', () => resolve(undefined));
    server.stdout.on('data', (text) => {
      const address = /Countersign is at (http:[^,]+),/.exec((output += text));
      if (address) resolve(address[1]);
    });
  });
  if (!url) {
    await stopDemo();
    throw new Error(`The demo did not start:\n${output}`);
  }
  process.env.COUNTERSIGN_TEST_DEMO_URL = url;
}
