import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TestClient } from 'countersign/testing';
import { COMMAND, countersign, endPrograms, eventually, Program } from './server-process.fixture.js';

const ROWS = 150_000;
const folder = mkdtempSync(join(tmpdir(), 'countersign-extract-'));
const token = randomBytes(32).toString('hex');
const out = join(folder, 'out');
const Risk = {
  stores: { Trades: { fields: { Id: 'integer', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Trade: 'Id' }, measures: { MV: { sum: 'MV' } } } },
};

let server, url;
const feed = new TestClient(
  () => url,
  () => Promise.resolve(`API-TOKEN ${token}`),
);

function saved(name, content) {
  writeFileSync(join(folder, name), JSON.stringify(content));
  return join(folder, name);
}

async function serve(port = '0') {
  const config = saved('bank.yml', {
    servers: { Risk },
    security: { 'api-tokens': { feed: { token, roles: ['ROLE_ADMIN'] } } },
  });
  server = countersign('serve', '--config', config, '--port', port, '--data-dir', join(folder, 'data'));
  url = await server.address();
}

function extract(...parameters) {
  const env = { ...process.env, COUNTERSIGN_URL: url, COUNTERSIGN_TOKEN: token };
  return new Program(process.execPath, [COMMAND, 'extract', '--out', out, ...parameters], { env });
}

const order = (query, output) => ({
  name: 'Trades',
  queries: [{ '@type': 'SearchFactsQuery', pivotId: 'Exposure', ...query }],
  output: { compressionType: 'NONE', ...output },
});

beforeAll(async () => {
  await serve();
  const lines = Array.from({ length: ROWS }, (_, at) => `${at},${at}.5`);
  await feed.post('servers/Risk/stores/Trades/loads', Buffer.from(`Id,MV\n${lines.join('\n')}`));
});

afterAll(async () => {
  await endPrograms();
  rmSync(folder, { recursive: true, force: true });
});

test('a task that was running when the server was killed finishes, and the command downloads it', async () => {
  // Patterns are applied in Node, which leaves time for the kill.
  const columns = ['Id', 'MV', 'MV', 'MV'].map((name) => ({ '@type': 'field', name, format: '0.00' }));
  const command = extract(saved('all.json', order({ maxResults: -1 }, { filenameRoot: 'all', columns })));
  await eventually(async () => (await feed.items('extractions'))[0]?.rows > 0);
  await server.end('SIGKILL');
  const work = join(folder, 'data/extracts/.work');
  expect(readdirSync(work)).toHaveLength(1);

  await serve(new URL(url).port);
  expect([await command.exited, command.output]).toEqual([
    0,
    expect.stringContaining('Extracted 150,000 rows'),
  ]);
  const lines = readFileSync(join(out, 'all.csv'), 'utf8').trim().split('\n');
  expect([lines.length, new Set(lines).size, readdirSync(work)]).toEqual([ROWS + 1, ROWS + 1, []]);
});

test('it runs a template, tells of a result that was cut short, and overwrites nothing unasked', async () => {
  await feed.post(
    '/connectors/rest/dee/v1/addTemplateOrder/few',
    order({ maxResults: 2 }, { filenameRoot: '{{NAME}}' }),
  );
  const first = extract('--template', 'few', '--set', 'NAME=few', '--strict');
  expect([await first.exited, first.output]).toEqual([5, expect.stringContaining('cut this extract short')]);
  expect(readFileSync(join(out, 'few.csv'), 'utf8')).toBe('Id,MV\n0,0.5\n1,1.5\n');
  const again = extract(
    saved('few.json', { templateOrderName: 'few', templatePlaceholders: { NAME: 'few' } }),
  );
  expect([await again.exited, again.output]).toEqual([1, expect.stringContaining('--overwrite')]);
});

test('it prints the path of a fault', async () => {
  const command = extract(saved('wrong.json', order({ pivotId: 'Exposur' }, {})));
  expect([await command.exited, command.output]).toEqual([
    1,
    expect.stringContaining('$.queries[0].pivotId: There is no cube'),
  ]);
});
