import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { shippedPath } from 'countersign/platform';
import { TEST_TOKEN, TestClient } from 'countersign/testing';
import { countersign, endPrograms, Program } from './server-process.fixture.js';

const folder = mkdtempSync(join(tmpdir(), 'countersign-failed-start-'));
const config = join(folder, 'bank.yml');
const data = join(folder, 'data');
const facts = join(data, 'facts/Risk');
const [file, log] = [join(facts, 'facts.duckdb'), join(facts, 'facts.duckdb.wal')];

const serve = () => countersign('serve', '--config', config, '--port', '0', '--data-dir', data);
const feedOf = (url) =>
  new TestClient(
    () => url,
    async () => `API-TOKEN ${TEST_TOKEN}`,
  );
const load = (url) =>
  feedOf(url).post(
    'servers/Risk/stores/Ticks/loads',
    Buffer.from(`Symbol\n${Array.from({ length: 2000 }, (_, n) => `S${n}`).join('\n')}`),
  );
const engineOf = async (url) => (await feedOf(url).get('/health/ready')).checks['server:Risk'];

async function expectRefusal(program: Program, ...texts: string[]) {
  expect(await program.exited).toBe(1);
  for (const text of texts) expect(program.output).toContain(text);
  expect(program.output).not.toMatch(/^\s+at /m);
  expect(existsSync(join(data, 'postgres/cluster/postmaster.pid'))).toBe(false);
}

// The server is killed, so that its load is still in DuckDB's log.
beforeAll(async () => {
  writeFileSync(
    config,
    JSON.stringify({
      servers: { Risk: { stores: { Ticks: { fields: { Symbol: 'string' } } } } },
      security: { 'api-tokens': { feed: { token: TEST_TOKEN, roles: ['ROLE_ADMIN'] } } },
    }),
  );
  const server = serve();
  await load(await server.address());
  await server.end('SIGKILL');
  cpSync(facts, join(folder, 'whole'), { recursive: true });
});
beforeEach(() => {
  rmSync(facts, { recursive: true, force: true });
  cpSync(join(folder, 'whole'), facts, { recursive: true });
});
afterEach(endPrograms);
afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));

test('a damaged log of facts ends the start, with the cause and the remedy', async () => {
  const middle = statSync(log).size >> 1;
  writeFileSync(log, readFileSync(log).fill(7, middle, middle + 100));
  await expectRefusal(
    serve(),
    'The facts of the server Risk cannot be opened',
    'Corrupt WAL file',
    `move ${facts} away`,
  );
});

test('a log of facts that was cut off leaves the engine down', async () => {
  truncateSync(log, statSync(log).size >> 1);
  expect(await engineOf(await serve().address())).toBe('down');
});

test('a damaged file of facts ends the start of the demo too, which says how to start afresh', async () => {
  truncateSync(file, 5000);
  writeFileSync(join(data, 'demo-state'), 'ready\n');
  const demo = countersign('demo', '--port', '0', '--data-dir', data);
  await expectRefusal(demo, `${file} is damaged`, `To start the demo afresh, remove ${data}`);
});

test("a start fails and exits, although a customer's module keeps the process busy", async () => {
  truncateSync(file, 5000);
  const program = `
    import { runCommandLine } from '${pathToFileURL(shippedPath('dist/apps/server/src/index.js'))}';
    setInterval(() => {}, 1000);
    await runCommandLine({}, ['node', 'bank', 'serve', ...process.argv.slice(1)]);`;
  const flags = ['--config', config, '--port', '0', '--data-dir', data];
  await expectRefusal(
    new Program(process.execPath, ['--input-type=module', '-e', program, '--', ...flags]),
    'is damaged',
  );
});

test('a damaged file of facts ends a start and a backup, and the remedy that they name works', async () => {
  truncateSync(file, 5000);
  await expectRefusal(serve(), `${file} is damaged`, 'Restore a backup', `move ${facts} away`);
  await expectRefusal(
    countersign('backup', join(folder, 'backup'), '--config', config, '--data-dir', data),
    'is damaged',
  );

  renameSync(facts, join(folder, 'damaged'));
  const server = serve();
  const url = await server.address();
  expect(await engineOf(url)).toBe('down');
  expect(server.output).toContain('lacks 1 of the 1 batches');
  await load(url);
  expect(await engineOf(url)).toBe('up');
});
