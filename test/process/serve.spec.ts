import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { countersign, endPrograms, eventually } from './server-process.fixture.js';

// The folder has mode 0700, so under root the user that runs PostgreSQL cannot enter it.
const folder = mkdtempSync(join(tmpdir(), 'countersign-serve-'));
const data = join(folder, 'data');

const STRICT = 'controls: { strict: true }';
/** A start warns of groups that nobody is in. */
const STAFF = `security.users.both: { password: a-long-enough-password, roles: [ROLE_USERS, ROLE_MANAGERS], email: both@example.com }`;

afterEach(endPrograms);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function serve({ yaml = '', port = 0, dataDir = data } = {}) {
  const config = join(folder, 'application.yml');
  writeFileSync(config, yaml);
  return countersign('serve', '--config', config, '--port', String(port), '--data-dir', dataDir);
}

const isReady = async (url) => (await fetch(`${url}/health/ready`)).status === 200;
const pidFile = join(data, 'postgres/cluster/postmaster.pid');
const postgresId = () => Number.parseInt(readFileSync(pidFile, 'utf8'));

async function expectRefusal(program, message) {
  expect(await program.exited).toBe(1);
  expect(program.output.trim().split('\n')).toEqual([expect.stringContaining(message)]);
}

test('it serves on an embedded PostgreSQL, refuses a second server, and stops cleanly', async () => {
  const server = serve({ yaml: `${STRICT}\n${STAFF}` });
  const url = await server.address();
  await expectRefusal(serve(), 'is in use by another server');
  expect(await isReady(url)).toBe(true);
  expect(await server.end()).toBe(0);
  expect(existsSync(pidFile)).toBe(false);
  for (const line of server.output.trim().split('\n')) expect(JSON.parse(line).level).toBe('info');
});

test('PostgreSQL does not outlive a killed server, and a start straight after a kill works', async () => {
  const first = serve();
  await first.address();
  await first.end('SIGKILL');
  const second = serve();
  expect(await isReady(await second.address())).toBe(true);
  await second.end('SIGKILL');
  await eventually(() => !existsSync(pidFile));
});

test('a PostgreSQL that dies is started again, and the server is not ready meanwhile', async () => {
  const url = await serve().address();
  process.kill(postgresId(), 'SIGQUIT');
  await eventually(async () => !(await isReady(url)));
  await eventually(() => isReady(url));
  expect(existsSync(pidFile)).toBe(true);
});

test('a wrong configuration or a busy port gives one message, and makes no data folder', async () => {
  const dataDir = join(folder, 'untouched');
  await expectRefusal(serve({ dataDir, yaml: 'http: { prot: 1 }' }), '"prot" is not a setting');
  const occupant = createServer().listen(0, '127.0.0.1');
  await once(occupant, 'listening');
  const { port } = occupant.address();
  await expectRefusal(serve({ dataDir, port }), `Port ${port} on 127.0.0.1 is in use`).finally(() =>
    occupant.close(),
  );
  expect(existsSync(dataDir)).toBe(false);
});

test('a database that cannot be reached gives one message, without its password', async () => {
  const silent = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(silent, 'listening');
  const program = serve({
    yaml: `database: { url: "postgres://me:hunter2@127.0.0.1:${silent.address().port}/db" }`,
  });
  await expectRefusal(program, 'The database cannot be reached').finally(() => silent.close());
  expect(program.output).not.toContain('hunter2');
});

test('data from a newer release is refused', async () => {
  const dataDir = join(folder, 'newer');
  mkdirSync(dataDir);
  writeFileSync(join(dataDir, 'format-version'), '99\n');
  await expectRefusal(serve({ dataDir }), 'has format 99');
});

test('check and the start log say when controls.strict is off', async () => {
  const server = serve({ yaml: STAFF });
  await server.address();
  const lines = server.output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(lines.filter(({ level }) => level !== 'info')).toMatchObject([
    { level: 'warn', msg: expect.stringContaining('controls.strict is off') },
  ]);

  const check = async (yaml: string) => {
    writeFileSync(join(folder, 'checked.yml'), yaml);
    const program = countersign('check', '--config', join(folder, 'checked.yml'));
    return [await program.exited, program.output];
  };
  expect(await check('')).toEqual([0, expect.stringContaining('controls.strict is off')]);
  expect(await check(STRICT)).toEqual([0, expect.not.stringContaining('controls.strict')]);
  expect(await check(STRICT)).toEqual([0, expect.stringContaining('no entry under servers')]);
  expect(await check('controls: { strict: ture }')).toEqual([1, expect.stringContaining('controls.strict')]);
});
