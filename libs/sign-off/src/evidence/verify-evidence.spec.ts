import { createHash, generateKeyPairSync } from 'node:crypto';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { signerOf } from 'countersign/audit/internal';
import { csvLine } from 'countersign/files';
import { pack, unpack } from './zip.fixture.js';
import { verifyEvidence } from './verify-evidence.js';
import { writeEvidence } from './write-evidence.js';

const contents = {
  task: {
    taskId: 't',
    name: 'Rates',
    asOfDate: '2020-03-16',
    server: 'Risk',
    cube: 'Exposure',
    scope: 'Desk=RATES',
    approval: 1,
    approvedBy: 'checker',
    approvedAt: '2020-03-16T18:00:00.000Z',
  },
  rows: ['Trade,Value\n', '"T,\n1",90071992547409.9301\n', 'T2,\nT3,-0.0002\n'],
  adjustments: [{ id: 'a' }],
  totals: () => ({ rows: 3, fields: [{ field: 'Value', frozen: '1', signed: '90071992547409.9299' }] }),
  history: [{ action: 'APPROVED' }],
  signer: signerOf(generateKeyPairSync('ed25519').privateKey),
};

let folder, path, digest, original, files;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'countersign-evidence-'));
  path = join(folder, 'evidence.zip');
  digest = (await writeEvidence(path, contents)).manifestDigest;
  original = await readFile(path);
  files = await unpack(original);
});
afterAll(() => rm(folder, { recursive: true }));

async function differencesOf(zip: Buffer) {
  await writeFile(join(folder, 'changed.zip'), zip);
  return (await verifyEvidence(join(folder, 'changed.zip'))).differences;
}

function flipped(bytes: Buffer, at: number) {
  const copy = Buffer.from(bytes);
  copy[at] ^= 1;
  return copy;
}

test('what was written holds, and gives the digest of its manifest', async () => {
  expect(await verifyEvidence(path)).toEqual({
    differences: [],
    manifestDigest: digest,
    task: contents.task,
    totals: contents.totals(),
    signature: { status: 'NOT_CHECKED', keyId: contents.signer.key.id },
  });
  expect(createHash('sha256').update(files['manifest.json']).digest('hex')).toBe(digest);
});

test('unsigned evidence holds and says so, unless a key is asked for', async () => {
  const other = join(folder, 'unsigned.zip');
  await writeEvidence(other, { ...contents, signer: undefined });
  expect(await verifyEvidence(other)).toMatchObject({ differences: [], signature: { status: 'UNSIGNED' } });
  for (const keys of [[contents.signer.key.publicKey], []])
    expect((await verifyEvidence(other, { keys })).differences).toEqual([
      expect.stringContaining('unsigned'),
    ]);
});

test('a sound signature is not reported beside a changed file', async () => {
  await differencesOf(await pack(Object.entries({ ...files, 'history.json': Buffer.from('[]') })));
  const verdict = await verifyEvidence(join(folder, 'changed.zip'), {
    keys: [contents.signer.key.publicKey],
  });
  expect([verdict.differences.length, verdict.signature]).toEqual([1, undefined]);
});

test('the same files in another zip hold too', async () => {
  expect(await differencesOf(await pack(Object.entries(files)))).toEqual([]);
});

test('a change to any one byte of any file is refused, by the name of the file', async () => {
  expect(Object.keys(files)).toHaveLength(7);
  for (const [name, bytes] of Object.entries<Buffer>(files)) {
    for (let at = 0; at < bytes.length; at++) {
      const differences = await differencesOf(
        await pack(Object.entries({ ...files, [name]: flipped(bytes, at) })),
      );
      expect([at, differences.join()]).toEqual([at, expect.stringContaining(name)]);
    }
  }
}, 120_000);

test('a change to any one byte of the zip itself is refused', async () => {
  const accepted = [];
  for (let at = 0; at < original.length; at++) {
    if ((await differencesOf(flipped(original, at))).length === 0) accepted.push(at);
  }
  expect(accepted).toEqual([]);
}, 120_000);

test('a missing, an added and a doubled file are refused', async () => {
  const entries = Object.entries<Buffer>(files);
  expect(await differencesOf(await pack(entries.slice(1)))).toEqual(['rows.csv is missing.']);
  expect(await differencesOf(await pack([...entries, ['note.txt', Buffer.from('x')]]))).toEqual([
    'note.txt is not in the manifest.',
  ]);
  expect(await differencesOf(await pack([...entries, entries[0]]))).toEqual([
    'rows.csv is in the zip twice.',
  ]);
});

test.each([
  [['Trade,Value\nT1,90071992547409.9298\nT2,\nT3,\n'], 'Value adds up to 90071992547409.9298'],
  [['Trade,Value\nT1,90071992547409.9299\n'], 'rows.csv has 1 rows, and totals.json gives 3'],
  [['Trade,Value\nT1,many\n'], 'Value of row 1 is not an amount'],
  [['Trade\nT1\n'], 'no column Value'],
])('rows that match their digest and not the totals are refused: %j', async (rows, message) => {
  const other = join(folder, 'other.zip');
  await writeEvidence(other, { ...contents, rows });
  expect((await verifyEvidence(other)).differences).toEqual([expect.stringContaining(message)]);
});

test('a file that is missing or no zip is reported', async () => {
  expect(await differencesOf(Buffer.from('text'))).toEqual([expect.stringContaining('cannot be read')]);
  expect((await verifyEvidence(join(folder, 'absent.zip'))).differences).toEqual([
    expect.stringContaining('no such file'),
  ]);
});

test('rows that fail half way fail the export, and do not hang it', async () => {
  async function* rows() {
    yield 'Trade,Value\n';
    throw new Error('The engine went away.');
  }
  await expect(writeEvidence(join(folder, 'half.zip'), { ...contents, rows: rows() })).rejects.toThrow(
    'went away',
  );
});

test('vectors are added up scenario by scenario', async () => {
  const other = join(folder, 'vectors.zip');
  const differencesFor = async (signed: string) => {
    const totals = () => ({ rows: 2, fields: [{ field: 'PnL', frozen: signed, signed }] });
    await writeEvidence(other, {
      ...contents,
      rows: ['PnL\n', csvLine(['-1.5;2']), csvLine(['1;-0.25'])],
      totals,
    });
    return (await verifyEvidence(other)).differences;
  };
  expect(await differencesFor('-0.5;1.75')).toEqual([]);
  expect(await differencesFor('1.75;-0.5')).toEqual([expect.stringContaining('PnL adds up to -0.5;1.75')]);
});
