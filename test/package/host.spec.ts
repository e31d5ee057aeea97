import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { shippedPath, VERSION } from 'countersign/platform';
import { TestClient } from 'countersign/testing';
import { createTestDatabase } from 'countersign/testing/internal';
import { endPrograms, Program } from '../process/server-process.fixture.js';
import { INSTALL_TIMEOUT, Installation, run } from './installation.fixture.js';

const { peerDependencies, devDependencies } = JSON.parse(readFileSync(shippedPath('package.json'), 'utf8'));
/** Their 12.0.0 asks for Nest 11 as its peer, so npm cannot install it. */
const OLDEST = { '@nestjs/core': '12.0.1', '@nestjs/platform-express': '12.0.1' };
const project = new Installation();
let database;
let url;

beforeAll(async () => {
  // The other tests run the newest version of each peer, and this one runs the oldest that the package allows.
  const peers = Object.entries(peerDependencies).map(
    ([name, range]) => `${name}@${OLDEST[name] ?? /[\d.]+/.exec(range)[0]}`,
  );
  const tools = ['typescript', '@nestjs/cli'].map((name) => `${name}@${devDependencies[name]}`);
  await run(shippedPath('.'), 'npm', 'pack', '--pack-destination', project.folder);
  await project.install(`./countersign-${VERSION}.tgz`, ...peers, ...tools, '@nestjs/typeorm@12.0.3');
  cpSync(shippedPath('test/package/host'), project.folder, { recursive: true });
  await run(project.folder, 'npx', '--no', '--', 'nest', 'build');

  database = await createTestDatabase();
  const env = { ...process.env, DATABASE_URL: database.url, BANK_FILE: join(project.folder, 'bank.yml') };
  url = await new Program(process.execPath, ['dist/main.js'], { cwd: project.folder, env }).address();
}, INSTALL_TIMEOUT);

afterAll(async () => {
  await endPrograms();
  await database?.drop();
  project.remove();
});

const client = (authorization) =>
  new TestClient(
    () => url,
    async () => authorization,
  );
const stranger = client(undefined);
const manager = client(`Basic ${btoa('manager:a-long-test-password')}`);
const asHost = (method, path, body) => stranger.send(method, path, body, { 'X-Host-Key': 'key' });
const API = '/bank/risk/api/v1';

test("the host's guard, filter, pipe and headers hold on its routes", async () => {
  const hello = await fetch(`${url}/bank`);
  expect([await hello.text(), hello.headers.has('content-security-policy')]).toEqual(['Hello World!', false]);
  expect(await manager.send('GET', '/bank/desks')).toMatchObject({
    status: 403,
    body: { hostError: 'Forbidden resource' },
  });
  expect((await asHost('POST', '/bank/desks', { name: 'FX', limitValue: 'much' })).status).toBe(400);
});

test('ours hold on ours', async () => {
  expect(await stranger.get('/bank/risk/health/ready')).toMatchObject({ ready: true });
  expect((await asHost('GET', `${API}/limits`)).status).toBe(401);
  expect((await manager.send('GET', `${API}/limits/none`)).body).toMatchObject({ title: 'Not Found' });
  expect((await manager.send('GET', `${API}/limits/summary`)).status).toBe(200);
  expect(await (await fetch(`${url}/bank/risk/console/`)).text()).toContain(
    'src="/bank/risk/console/assets/',
  );
});

test('the host creates a limit through our service, beside its own entity', async () => {
  const desk = { name: 'FX', limitValue: '1000000.10', unknownField: true };
  expect(await asHost('POST', '/bank/desks', desk)).toMatchObject({
    status: 400,
    body: { hostError: expect.stringContaining('desk-mv') },
  });
  await manager.post(`${API}/limit-structures`, {
    id: 'desk-mv',
    name: 'Desk market value',
    server: 'Risk',
    cube: 'Trading',
    measure: 'MV',
    scopeKeys: ['Desk'],
    pollingFrequency: 'EOD',
    kpiType: 'GREATER_THAN',
    workflowType: 'FourEyes',
    workflowParameters: { Approvers: 'MANAGERS' },
  });
  const { limitId } = (await asHost('POST', '/bank/desks', desk)).body;
  expect((await asHost('GET', '/bank/desks')).body).toEqual([{ name: 'FX', limitId }]);
  expect(await manager.get(`${API}/limits/${limitId}`)).toMatchObject({
    limitValue: '1000000.1',
    status: 'INITIALIZED',
  });
});

test("each half's Swagger is served", async () => {
  expect((await stranger.get('/docs-json')).paths).toHaveProperty(['/bank/desks']);
  const { servers, paths } = await stranger.get('/bank/risk/api/openapi.json');
  expect(servers).toEqual([{ url: '/bank/risk' }]);
  expect(['/api/v1/limits' in paths, Object.keys(paths).join().includes('desks')]).toEqual([true, false]);
});
