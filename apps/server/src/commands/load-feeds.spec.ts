import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { TestServer } from 'countersign/testing';
import { runCommandLine } from '../command-line.js';

const TOKEN = 'loans-0123456789-0123456789-0123456789';
const store = {
  key: ['Id'],
  'as-of-field': 'AsOfDate',
  fields: { Id: 'string', MV: 'decimal', Count: 'integer' },
};
let folder: string;
let server: TestServer;

async function load(...flags: string[]) {
  let printed = '';
  const spies = (['log', 'error'] as const).map((kind) =>
    jest.spyOn(console, kind).mockImplementation((text) => (printed += `${text}\n`)),
  );
  const connection = ['--url', server.url, '--token-file', join(folder, 'token')];
  try {
    await runCommandLine({}, [
      'node',
      'countersign',
      'load',
      join(folder, 'loans.csv'),
      '--as-of-date',
      '2026-03-02',
      ...connection,
      ...flags,
    ]);
    return { printed, failed: Boolean(process.exitCode) };
  } finally {
    process.exitCode = 0;
    for (const spy of spies) spy.mockRestore();
  }
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'countersign-load-'));
  await writeFile(join(folder, 'token'), TOKEN, { mode: 0o600 });
  await writeFile(join(folder, 'loans.csv'), 'Id,MV,Count\nA,-1.5,1\nB,0.25,2\n');
  const security = {
    roles: { ROLE_LOAN_FEED: { loads: ['Risk.Trades.LOANS'] } },
    'api-tokens': { loans: { token: TOKEN, roles: ['ROLE_LOAN_FEED'] } },
  };
  const stores = { Trades: { ...store, feeds: { FRONT: {}, LOANS: {} } }, Others: store };
  server = await TestServer.start({ config: [{ security, servers: { Risk: { stores } } }] });
});
afterAll(async () => {
  await server.stop();
  await rm(folder, { recursive: true });
});

describe('countersign load, with a token that may deliver one feed', () => {
  it('finds the store, and sends the feed and the control totals', async () => {
    const totals = ['--expect-rows', '2', '--expect-total', 'MV:-1.25', '--expect-total', 'Count:3'];
    expect(await load('--feed', 'LOANS', ...totals)).toEqual({
      printed: expect.stringContaining('Loaded 2 rows into Trades for 2026-03-02, as the feed LOANS.'),
      failed: false,
    });
  });

  it.each([
    ['--feed LOANS --expect-total MV:1 --expect-total Count:3', 'expected to total 1, and totals -1.25'],
    ['--feed LOANS --expect-rows 3', 'expected to have 3 rows'],
    ['--feed FRONT', 'needs one of the roles'],
  ])('fails with %s', async (flags, reason) => {
    expect(await load(...flags.split(' '))).toEqual({
      printed: expect.stringContaining(reason),
      failed: true,
    });
  });
});
