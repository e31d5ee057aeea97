import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { jest } from '@jest/globals';
import { checkConfiguration } from 'countersign';
import { SigningKeysService } from 'countersign/audit/internal';
import { shippedPath, UnitOfWork } from 'countersign/platform';
import { TestServer } from 'countersign/testing';
import { pack, unpack } from '../../libs/sign-off/src/evidence/zip.fixture.js';
import { runCommandLine } from '../../apps/server/src/command-line.js';

const Risk = {
  stores: { Trades: { key: ['Id'], 'as-of-field': 'AsOfDate', fields: { Id: 'string', MV: 'decimal' } } },
  cubes: { Exposure: { store: 'Trades', dimensions: { Trade: 'Id' }, measures: { MV: { sum: 'MV' } } } },
};
const folder = mkdtempSync(join(tmpdir(), 'countersign-verify-'));
const privatePem = ({ privateKey }, more = {}) =>
  privateKey.export({ type: 'pkcs8', format: 'pem', ...more });
const publicPem = ({ publicKey }) => publicKey.export({ type: 'spki', format: 'pem' });
const own = generateKeyPairSync('ed25519');
const elliptic = generateKeyPairSync('ec', { namedCurve: 'P-256' });

let server: TestServer;
let task: string, zip: Buffer, evidence: string, key, keyFile: string, record: string;

function saved(name: string, content: string | Buffer): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const listKeys = () => server.as('viewer').items('evidence-keys');
const query = (sql: string) => server.get(UnitOfWork).run(() => server.get(UnitOfWork).execute(sql));
const evidenceOf = async (path: string) => (await server.as('maker').send('GET', `${path}/evidence`)).bytes;

async function approve(date: string): Promise<string> {
  await server.feed.post(`servers/Risk/stores/Trades/loads?asOfDate=${date}`, Buffer.from('Id,MV\nT1,0.1'));
  await server.settle();
  const maker = server.as('maker');
  const path = `sign-off/tasks/${(await maker.items(`sign-off/tasks?asOfDate=${date}`))[0].id}`;
  await maker.act(path, 'START');
  await maker.act(path, 'APPROVED');
  await server.settle();
  return path;
}

async function writtenAgain(path: string): Promise<Buffer> {
  rmSync(join(server.dataDir, 'evidence'), { recursive: true });
  await evidenceOf(path);
  await server.settle();
  return evidenceOf(path);
}

async function verify(...parameters: string[]): Promise<[unknown, string]> {
  const printed = [];
  const spies = (['log', 'error'] as const).map((name) =>
    jest.spyOn(console, name).mockImplementation((text) => printed.push(text)),
  );
  try {
    await runCommandLine({}, ['node', 'countersign', 'verify', ...parameters]);
    return [process.exitCode ?? 0, printed.join('\n')];
  } finally {
    process.exitCode = undefined;
    for (const spy of spies) spy.mockRestore();
  }
}

/** Runs the block of a page that holds these words. */
function runManual(page: string, words: string): string {
  const blocks = [...readFileSync(shippedPath('docs', page), 'utf8').matchAll(/```sh\n([^]*?)```/g)];
  const [, script] = blocks.find(([, block]) => block.includes(words));
  const { stdout, stderr } = spawnSync('sh', ['-c', script], { cwd: folder, encoding: 'utf8' });
  return stdout + stderr;
}

beforeAll(async () => {
  server = await TestServer.start({ config: [{ servers: { Risk } }] });
  await server.feed.post(
    'sign-off/definitions/import',
    Buffer.from('name,workflowType,startDate,cube,server,scopeValues\nAll,simple,2026-03-02,Exposure,Risk,'),
  );
  task = await approve('2026-03-02');
  zip = await evidenceOf(task);
  evidence = saved('evidence.zip', zip);
  [key] = await listKeys();
  keyFile = saved('key.pem', key.publicKey);
  record = saved('audit-record.jsonl', (await server.as('auditor').send('GET', 'audit/signed-export')).bytes);
});
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

describe.each([
  ['evidence', () => evidence],
  ['the audit record', () => record],
])('the signature of %s', (_, file) => {
  it('is verified with its key, however that was saved', async () => {
    const forms = [
      key.publicKey,
      `\uFEFF${key.publicKey.replaceAll('\n', '\r\n')}`,
      Buffer.from(`\uFEFF${key.publicKey}`, 'utf16le'),
      publicPem(own) + key.publicKey,
      JSON.stringify(await server.as('viewer').get('evidence-keys')),
    ];
    for (const form of forms)
      expect(await verify(file(), '--key', saved('form', form))).toEqual([
        0,
        expect.stringMatching(`signature is verified.*${key.id}`),
      ]);
    expect((await verify(file(), '--key', keyFile, '--key', saved('other', publicPem(own))))[0]).toBe(0);
  });

  it('is said to be unchecked without a key', async () => {
    expect(await verify(file())).toEqual([0, expect.stringContaining('signature is not checked')]);
    expect(JSON.parse((await verify(file(), '--json'))[1]).signature).toEqual({
      status: 'NOT_CHECKED',
      keyId: key.id,
    });
  });

  it.each([
    ['not among', publicPem(own)],
    ['private key', privatePem(own)],
    ['not an Ed25519', publicPem(elliptic)],
    ['no public key', ''],
  ])('fails with "%s"', async (words, content) => {
    expect(await verify(file(), '--key', saved('wrong', content))).toEqual([
      1,
      expect.stringContaining(words),
    ]);
  });
});

it('fails on a stripped signature, and on flags and files that do not fit', async () => {
  const files = await unpack(zip);
  const stripped = saved(
    'stripped.zip',
    await pack(Object.entries(files).filter(([name]) => name !== 'manifest.sig')),
  );
  for (const [words, ...parameters] of [
    ['manifest.sig is missing', stripped],
    ['manifest.sig is missing', stripped, '--key', keyFile],
    ['does not exist', evidence, '--key', ''],
    ['its own key', evidence, '--key', saved('manifest.json', files['manifest.json'])],
    ['its own key', record, '--key', record],
    ['--head is for', evidence, '--head', '0'.repeat(64)],
    ['--digest is for', record, '--digest', '0'.repeat(64)],
    ['earlier head', record, '--head', 'f'.repeat(64)],
    ['CSV export', saved('audit.csv', await server.as('auditor').get('audit/export'))],
  ])
    expect(await verify(...parameters)).toEqual([1, expect.stringContaining(words)]);
  const [, json] = await verify(evidence, '--key', keyFile, '--digest', '0', '--json');
  expect(JSON.parse(json)).not.toHaveProperty('signature');
});

it("is checked by the manual's openssl commands", async () => {
  const files = await unpack(zip);
  expect(files['manifest.sig']).toHaveLength(64);
  for (const [name, bytes] of Object.entries(files)) saved(name, bytes);
  expect(runManual('evidence.md', 'pkeyutl')).toMatch(/^Signature Verified Successfully\n(.*: OK\n){4}$/);
  expect(runManual('evidence.md', '-outform DER')).toContain(key.id);
  expect(runManual('audit.md', 'pkeyutl')).toBe('Signature Verified Successfully\n');

  saved('rows.csv', 'Id,MV\n');
  rmSync(join(folder, 'history.json'));
  expect(runManual('evidence.md', 'pkeyutl')).toMatch(/rows.csv: FAILED[^]*history.json: FAILED/);
  saved('manifest.json', `${files['manifest.json']} `);
  expect(runManual('evidence.md', 'pkeyutl')).toContain('Signature Verification Failure');
});

it.each([
  ['does not exist', () => join(folder, 'absent.pem')],
  ['cannot be read', () => folder],
  ['no private key', () => saved('bad.pem', privatePem(own).slice(0, 70))],
  ['public key, which cannot sign', () => keyFile],
  ['type ec', () => saved('bad.pem', privatePem(elliptic))],
  ['passphrase', () => saved('bad.pem', privatePem(own, { cipher: 'aes-256-cbc', passphrase: 'x' }))],
  ['not the key itself', () => privatePem(own)],
])('check says "%s" of a signing key, and quotes none', async (words, file) => {
  const { message } = await checkConfiguration({ config: [{ 'audit.signing-key-file': file() }] }).catch(
    (error) => error,
  );
  expect(message).toMatch(new RegExp(`^audit.signing-key-file: .*${words}`));
  expect(message).not.toMatch(/BEGIN|MC4C|MIG/);
});

describe('the signing key', () => {
  it('is generated once', async () => {
    await server.restart();
    expect(await server.as('viewer').get('evidence-keys')).toEqual({ items: [key], next: null });
    expect(Object.keys(key).sort()).toEqual(['firstUsedAt', 'id', 'publicKey', 'replacedAt', 'source']);
  });

  it('can be replaced, which is audited, drops the private key and leaves earlier evidence as it was', async () => {
    runManual('evidence.md', 'genpkey');
    await server.restart({
      config: [{ servers: { Risk }, 'audit.signing-key-file': join(folder, 'signing-key.pem') }],
    });
    const [current, old] = await listKeys();
    expect([current, old]).toMatchObject([
      { source: 'CONFIGURED', replacedAt: null },
      { ...key, replacedAt: expect.any(String) },
    ]);
    expect(await query('SELECT FROM signing_key WHERE private_key IS NOT NULL')).toEqual([]);
    expect(await server.as('auditor').items('audit?objectType=signing-key')).toMatchObject([
      { action: 'CREATED', objectId: key.id },
      { action: 'REPLACED', changes: { id: { from: key.id, to: current.id } } },
    ]);
    expect((await writtenAgain(task)).equals(zip)).toBe(true);

    const later = await approve('2026-03-03');
    expect(await server.as('maker').items(`${later}/approvals`)).toMatchObject([{ keyId: current.id }]);
    const laterFile = saved('later.zip', await evidenceOf(later));
    expect((await verify(laterFile, '--key', saved('new.pem', current.publicKey)))[0]).toBe(0);
    expect((await verify(laterFile, '--key', keyFile))[0]).toBe(1);
  });

  it('does not sign evidence of an earlier release that is written again', async () => {
    const unsigned = jest.spyOn(server.get(SigningKeysService), 'signer', 'get').mockReturnValue(undefined);
    const old = await approve('2026-03-04').finally(() => unsigned.mockRestore());
    const first = await evidenceOf(old);
    expect((await writtenAgain(old)).equals(first)).toBe(true);
    expect(await server.as('maker').items(`${old}/approvals`)).toMatchObject([{ keyId: null }]);
    expect(await verify(saved('old.zip', first))).toEqual([0, expect.stringContaining('unsigned')]);
    expect(await verify(saved('old.zip', first), '--key', keyFile)).toEqual([
      1,
      expect.stringContaining('unsigned'),
    ]);
  });

  it('is one for servers that start together without the file', async () => {
    const keys = server.get(SigningKeysService);
    const peers = [1, 2, 3].map(() => Object.create(keys, { settings: { value: {} } }));
    await Promise.all(peers.map((peer) => peer.onApplicationBootstrap()));
    const listed = await listKeys();
    expect(listed.map(({ source }) => source)).toEqual(['GENERATED', 'CONFIGURED', 'GENERATED']);
    const { next } = await server.as('viewer').get('evidence-keys?pageSize=2');
    expect(await server.as('viewer').get(`evidence-keys?cursor=${next}`)).toEqual({
      items: [listed[2]],
      next: null,
    });
    expect(peers.map(({ signer }) => signer.key.id)).toEqual(peers.map(() => listed[0].id));
  });
});
