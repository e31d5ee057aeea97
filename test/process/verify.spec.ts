import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { TestServer } from 'countersign/testing';
import { countersign, endPrograms } from './server-process.fixture.js';

const Risk = {
  stores: { Trades: { key: ['Id'], 'as-of-field': 'AsOfDate', fields: { Id: 'string', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Trade: 'Id' }, measures: { MV: { sum: 'MV' } } } },
};

let server, path, digest;

beforeAll(async () => {
  server = await TestServer.start({ config: [{ servers: { Risk } }] });
  const maker = server.as('maker');
  await server.feed.post(
    'servers/Risk/stores/Trades/loads?asOfDate=2026-03-02',
    Buffer.from('Id,MV\nT1,0.1\nT2,0.2'),
  );
  await server.feed.post(
    'sign-off/definitions/import',
    Buffer.from('name,workflowType,startDate,cube,server,scopeValues\nAll,simple,2026-03-02,Exposure,Risk,'),
  );
  const task = `sign-off/tasks/${(await maker.items('sign-off/tasks'))[0].id}`;
  await maker.act(task, 'START');
  await maker.act(task, 'APPROVED');
  await server.settle();
  digest = (await maker.items(`${task}/approvals`))[0].manifestDigest;
  path = join(server.dataDir, 'evidence.zip');
  await writeFile(path, (await maker.send('GET', `${task}/evidence`)).bytes);
});
afterAll(async () => {
  await endPrograms();
  await server?.stop();
});

async function verify(...parameters: string[]) {
  const program = countersign('verify', ...parameters);
  return [await program.exited, program.output];
}

test('verify accepts downloaded evidence, and prints its totals and its digest', async () => {
  expect(await verify(path, '--digest', digest)).toEqual([0, expect.stringMatching(`MV: 0.3 [^]*${digest}`)]);
});

test("verify refuses another approval's digest, and a changed byte", async () => {
  expect(await verify(path, '--digest', '0'.repeat(64))).toEqual([
    1,
    expect.stringContaining(`is ${digest}, not`),
  ]);
  const bytes = await readFile(path);
  bytes[bytes.indexOf('rows.csv') + 25] ^= 1;
  await writeFile(`${path}.changed`, bytes);
  expect(await verify(`${path}.changed`)).toEqual([1, expect.stringContaining('does not hold')]);
});
