import { generateKeyPairSync } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { AuditTrail, UnitOfWork } from 'countersign/platform';
import { TEST_PASSWORD, TestServer } from 'countersign/testing';
import fc from 'fast-check';
import { entryDigest, ORIGIN, sealDigest } from '../chain/digests.js';
import { signerOf } from '../keys/signature.js';
import { AuditVisibility } from '../reading/audit-visibility.js';
import { entryLine, readEntryLine } from './record-format.js';
import { verifyRecordFile } from './verify-record-file.js';

let server: TestServer;
let unit: UnitOfWork;
let lines: string[];
let keys: string[];

const commit = (count: number, more = {}) =>
  unit.run(async () =>
    server.get(AuditTrail).record(
      Array.from({ length: count }, (_, at) => ({
        objectType: 'memo',
        objectId: `${at}`,
        action: 'CREATED',
        user: 'maker',
        ...more,
      })),
    ),
  );
const download = (user = 'auditor', query = '') => server.as(user).send('GET', `audit/signed-export${query}`);
const idOn = (line: number) => JSON.parse(lines[line]).id;

async function verify(content: string[] | string | Buffer, expected = {}) {
  const path = join(server.dataDir, 'record.jsonl');
  await writeFile(path, Array.isArray(content) ? `${content.join('\n')}\n` : content);
  return verifyRecordFile(path, { keys, ...expected });
}

beforeAll(async () => {
  const users = { 'desk-auditor': { password: TEST_PASSWORD, roles: ['ROLE_AUDITOR'] } };
  server = await TestServer.start({ config: [{ security: { users } }] });
  unit = server.get(UnitOfWork);
  keys = (await server.as('auditor').items('evidence-keys')).map(({ publicKey }) => publicKey);
  await commit(3, {
    onBehalfOf: 'checker',
    comment: 'a\r\n\u2028€',
    changes: { a: { from: '\ud800', to: 1 } },
  });
  await commit(2);
  await commit(1);
  lines = (await download()).bytes.toString().trimEnd().split('\n');
});
afterAll(() => server.stop());

it('holds under the head that the server gives, also after a trip through Windows', async () => {
  const { head, entries } = await server.as('auditor').get('audit/verify');
  for (const content of [lines, `\uFEFF${lines.join('\r\n')}\r\n\r\n`]) {
    expect(await verify(content)).toMatchObject({
      differences: [],
      record: { head, entries, exportedBy: 'auditor' },
      signature: { status: 'VERIFIED' },
    });
  }
  expect((await verify(lines, { keys: undefined })).signature.status).toBe('NOT_CHECKED');
});

it('names each entry that is altered, removed, inserted, reordered or cut off', async () => {
  const faultOf = async (changed) => (await verify(changed)).fault;
  const last = lines.length - 1;
  for (let at = 2; at <= last; at++) {
    const [entryId, forged] = [idOn(at), lines[at].replace('"user":"', '"user":"x')];
    expect(await faultOf(lines.with(at, forged))).toMatchObject({ kind: 'ALTERED', entryId });
    expect(await faultOf(lines.toSpliced(at, 0, forged))).toMatchObject({ kind: 'INSERTED', entryId });
    expect(await faultOf(lines.toSpliced(at, 0, lines[at]))).toMatchObject({ kind: 'INSERTED', entryId });
    expect(await faultOf(lines.slice(0, at))).toMatchObject({ kind: 'CUT_OFF' });
    expect(
      await faultOf(
        lines
          .slice(0, at + 1)
          .join('\n')
          .slice(0, -9),
      ),
    ).toMatchObject({ kind: 'CUT_OFF' });
    if (at === last) continue;
    expect(await faultOf(lines.toSpliced(at, 1))).toMatchObject({ kind: 'REMOVED', entryId: idOn(at + 1) });
    expect(await faultOf(lines.toSpliced(at, 2, lines[at + 1], lines[at]))).toMatchObject({
      kind: 'REORDERED',
      entryId,
    });
  }
});

it('refuses a change to any one character', async () => {
  // The long entry of the configuration would take most of the picks.
  const short = lines.flatMap((line, at) => (line.length < 1000 ? at : []));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...short), fc.nat(), async (line, number) => {
      const bytes = Buffer.from(lines[line]);
      bytes[number % bytes.length] ^= 1;
      expect((await verify(lines.with(line, bytes.toString()))).differences).toHaveLength(1);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('refuses a field that was added or doubled', async () => {
  for (const field of ['"approved":true', '"user":"other"'])
    expect((await verify(lines.with(4, `{${field},${lines[4].slice(1)}`))).fault.kind).toBe('ALTERED');
});

it("refuses a record that was chained anew, under the old head or under a forger's", async () => {
  const entry = { ...readEntryLine(lines.at(-1)), user: 'forger' };
  const digest = entryDigest(ORIGIN, entry);
  const head = sealDigest(readEntryLine(lines.at(-2)).seal.digest, digest);
  const rewritten = lines.with(-1, entryLine({ ...entry, digest, seal: { ...entry.seal, digest: head } }));
  expect((await verify(rewritten)).differences).toEqual([expect.stringContaining('chained anew')]);

  const forger = signerOf(generateKeyPairSync('ed25519').privateKey);
  const signedAs = (signingKey) => {
    const headLine = JSON.stringify({ ...JSON.parse(lines[0]), head, ...signingKey });
    const signature = forger.sign(Buffer.from(headLine)).toString('base64');
    return rewritten.toSpliced(0, 2, headLine, JSON.stringify({ signature }));
  };
  expect(await verify(signedAs({}))).toEqual({ differences: [expect.stringContaining('does not match')] });
  expect(await verify(signedAs({ signingKey: forger.key }))).toEqual({
    differences: [expect.stringContaining('not among')],
  });
  expect(await verify(lines.toSpliced(1, 1))).toEqual({ differences: [expect.stringContaining('missing')] });
});

it('exports a record of several pages, which passes through an earlier head', async () => {
  await commit(4500);
  await commit(1);
  const { bytes } = await download();
  const later = await verify(bytes, { earlierHead: JSON.parse(lines[0]).head });
  expect(later).toMatchObject({ differences: [], record: { entries: lines.length - 2 + 4501 } });
  expect((await verify(lines, { earlierHead: later.record.head })).fault.kind).toBe('CUT_OFF');
});

it('is refused with a filter, and to an auditor from whom an entry is hidden', async () => {
  expect((await download('auditor', '?from=2026-01-01')).status).toBe(400);
  server
    .get(AuditVisibility)
    .register('memo', ({ name }) => (name === 'auditor' ? 'TRUE' : `audit_entry.object_id <> '0'`));
  expect((await download('desk-auditor')).status).toBe(403);
  expect(await server.as('desk-auditor').get('audit/verify')).toMatchObject({ intact: true, seesAll: false });
  expect(await server.as('auditor').get('audit/verify')).toMatchObject({ seesAll: true });
});

it('signs no record that is not intact', async () => {
  await unit.run(() =>
    unit.execute(
      `ALTER TABLE audit_entry DISABLE TRIGGER USER; UPDATE audit_entry SET user_name = 'x' WHERE ordinal = 2`,
    ),
  );
  expect(await download()).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('altered') },
  });
});
