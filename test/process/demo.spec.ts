import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shippedPath } from 'countersign/platform';
import { TestClient } from 'countersign/testing';
import { EXAMPLES } from '../../libs/countersign/src/openapi/examples.js';
import { countersign, endPrograms, eventually } from './server-process.fixture.js';

const folder = mkdtempSync(join(tmpdir(), 'countersign-demo-'));

afterEach(endPrograms);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const demo = (name) => countersign('demo', '--port', '0', '--data-dir', join(folder, name));
const as = (url, user) =>
  new TestClient(
    () => url,
    async () => `Basic ${btoa(`${user}:demo`)}`,
  );

test('the demo survives an interrupted first start, shows its breaches, and finds its data again', async () => {
  const interrupted = demo('bank');
  await eventually(() => existsSync(join(folder, 'bank/samples/Trades-MARKETS.csv')));
  await interrupted.end('SIGKILL');

  const first = demo('bank');
  const url = await first.address();
  expect(first.output).toMatch(/BREACH +│ desk-var +│ Desk=Credit /);
  // The demo logs warnings, so it would say here if controls.strict were off.
  expect(first.output).not.toContain('controls.strict');
  const { demoLogins } = await as(url, 'analyst').get('auth/methods');
  expect(first.output.match(/^ {2}[a-z-]+/gm).map((name) => name.trim())).toEqual(
    demoLogins.map(({ username }) => username),
  );

  const { asOfDate } = await as(url, 'analyst').get('as-of-date');
  const tasks = await as(url, 'analyst').items(`sign-off/tasks?asOfDate=${asOfDate}`);
  expect(new Set(tasks.map(({ status }) => status))).toEqual(
    new Set(['NOT_STARTED', 'INITIATED', 'PENDING', 'APPROVED']),
  );
  const incidents = await as(url, 'analyst').items('incidents?isOpen=true');
  expect(new Set(incidents.map(({ status }) => status))).toEqual(
    new Set(['WARNING', 'BREACHED', 'REVIEWED']),
  );
  const rates = await as(url, 'rates-analyst').items('limit-results');
  expect(new Set(rates.map(({ members }) => members.Desk))).toEqual(new Set(['Rates']));
  await as(url, 'manager').act('limits/desk-var-credit-raise', 'APPROVED');
  expect(await first.end()).toBe(0);

  const second = demo('bank');
  const again = await second.address();
  expect(second.output).not.toContain('Generating');
  expect((await as(again, 'analyst').get('limits/desk-var-credit-raise')).status).toBe('APPROVED');
  expect((await as(again, 'auditor').get('audit/verify')).intact).toBe(true);
}, 300_000);

test("the demo leaves a folder with someone else's data alone", async () => {
  mkdirSync(join(folder, 'mine'));
  writeFileSync(join(folder, 'mine/positions.csv'), 'Book\n');
  const refused = demo('mine');
  expect(await refused.exited).toBe(1);
  expect(refused.output).toContain('holds something other than the demo');
  expect(readdirSync(join(folder, 'mine'))).toEqual(['positions.csv']);
});

test("the demo's configuration turns controls.strict on", async () => {
  const check = countersign('check', '--config', shippedPath('config/demo.yml'));
  expect([await check.exited, check.output]).toEqual([0, 'The configuration is valid.\n']);
});

test("the API's examples work on the demo", async () => {
  const url = await demo('examples').address();
  const [manager, approver] = [as(url, 'manager'), as(url, 'head-of-risk')];
  const { paths } = await manager.get('/api/openapi.json');
  const [incident] = await manager.items('incidents?awaitsReview=true');
  const task = (await manager.items('sign-off/tasks')).find(({ status }) => status === 'NOT_STARTED');
  const ids = {
    limits: 'swaps-dv01',
    incidents: incident.id,
    tasks: task.id,
    servers: 'Risk',
    cubes: 'Trading',
  };

  for (const name of Object.keys(EXAMPLES)) {
    const [method, pattern] = name.split(' ');
    const { example } = paths[pattern][method.toLowerCase()].requestBody.content['application/json'];
    const path = pattern.replace(/(\w+)\/{\w+}/g, (_, kind) => `${kind}/${encodeURIComponent(ids[kind])}`);
    const caller =
      example.action === 'APPROVED' ? approver : /tasks|incidents/.test(path) ? as(url, 'analyst') : manager;
    const { status, body } = await caller.send(method, path, example);
    expect([name, status < 300 || body]).toEqual([name, true]);
  }
});
