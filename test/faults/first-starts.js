// Usage: npm run test:starts -- [--count N] [--load N] [--project FOLDER]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { clearTimeout, setTimeout } from 'node:timers';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { shippedPath } from 'countersign/platform';
import { TestClient } from 'countersign/testing';
import { Report } from './report.js';
import { until } from './until.js';

const MOST = { count: 1000, load: 64 };
const STOP_TIMEOUT_MS = 60_000;

/** `npm start` on a loopback port, in a process group of its own. */
class Demo {
  static running = new Set();
  output = '';

  constructor(project, dataDir) {
    const command = ['start', '--silent', '--', '--port', '0', '--data-dir', dataDir];
    this.child = spawn('npm', command, { cwd: project, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (text) => (this.output += text));
    Demo.running.add(this);
    this.exited = once(this.child, 'close').finally(() => Demo.running.delete(this));
  }

  async signIn() {
    const url = await until('the demo prints its address', () => {
      if (!Demo.running.has(this) || this.output.includes('cannot be opened'))
        throw new Error('It did not start.');
      return /Countersign is at (http:\/\/127\.0\.0\.1:\d+)/.exec(this.output)?.[1];
    });
    return new TestClient(
      () => url,
      async () => `Basic ${globalThis.btoa('analyst:demo')}`,
    );
  }

  async stop() {
    const timeout = setTimeout(() => this.kill(), STOP_TIMEOUT_MS);
    this.child.kill('SIGTERM');
    const [status, signal] = await this.exited;
    clearTimeout(timeout);
    if (status !== 0) throw new Error(`It stopped with ${signal ?? status}.`);
  }

  kill() {
    if (Demo.running.has(this)) process.kill(-this.child.pid, 'SIGKILL');
  }
}

/** Runs the template for the latest date that has signed figures, and gives the digest of its file. */
async function extractSignedBooks(analyst) {
  const { asOfDate } = await analyst.get('as-of-date');
  const before = new Set((await analyst.items('extractions')).map(({ taskId }) => taskId));
  await analyst.post('/connectors/rest/dee/v1/submitTemplateOrders', {
    templateOrderName: 'signed-books',
    templatePlaceholders: { DATE: asOfDate },
  });
  const tasks = await until(
    'the extracts end',
    async () => {
      const all = await analyst.items('extractions');
      return all.every(({ status }) => !['QUEUED', 'RUNNING'].includes(status)) && all;
    },
    250,
  );
  const failed = tasks.find(({ status, rows }) => status !== 'COMPLETED' || rows === 0);
  if (failed) throw new Error(`An extract is ${failed.status} with ${failed.rows} rows: ${failed.error}`);
  return tasks.find(({ taskId }) => !before.has(taskId)).files[0].sha256;
}

async function startAndExtract(project, folder, name) {
  const demo = new Demo(project, join(folder, 'demo'));
  try {
    const analyst = await demo.signIn();
    const digest = await extractSignedBooks(analyst);
    const { checks } = await analyst.get('/health/ready');
    if (Object.values(checks).includes('down')) throw new Error(`Its health is ${JSON.stringify(checks)}.`);
    await demo.stop();
    if (demo.output.includes('"level":"error"')) throw new Error('It logged an error.');
    return digest;
  } catch (error) {
    const log = join(folder, `${name}.log`);
    writeFileSync(log, demo.output);
    throw new Error(`The ${name} start: ${error.message} Its output is in ${log}.`, { cause: error });
  } finally {
    demo.kill();
    await demo.exited;
  }
}

async function startTwice(project) {
  const folder = mkdtempSync(join(tmpdir(), 'countersign-starts-'));
  const first = await startAndExtract(project, folder, 'first');
  const second = await startAndExtract(project, folder, 'second');
  if (first !== second) throw new Error(`The two starts gave different extracts. The data is in ${folder}.`);
  rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
}

function readPlan() {
  const text = (fallback) => ({ type: 'string', default: fallback });
  const { values } = parseArgs({
    options: { count: text('1'), load: text('1'), project: text(shippedPath('.')) },
  });
  for (const [name, most] of Object.entries(MOST)) {
    if (!/^\d+$/.test(values[name]) || Number(values[name]) > most)
      throw new Error(`--${name} takes a whole number up to ${most}.`);
  }
  return { count: Number(values.count), load: Number(values.load), project: values.project };
}

const { count, load, project } = readPlan();
const report = new Report();
process.on('exit', () => Demo.running.forEach((demo) => demo.kill()));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
// The load is made by threads of this process, so it cannot outlive the run.
for (let started = 0; started < load; started++) new Worker('for (;;);', { eval: true }).unref();

for (let round = 1; round <= count; round++) {
  console.log(`Round ${round} of ${count}`);
  await startTwice(project).then(
    () => report.count('first starts that survived an extract, a stop and a second start'),
    (error) => report.violate(`Round ${round}: ${error.message}`),
  );
}
report.print();
process.exit(report.violations.length > 0 ? 1 : 0);
