import { createHash } from 'node:crypto';
import { mkdtemp, open, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { createGzip, gunzipSync } from 'node:zlib';
import { jest } from '@jest/globals';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { Placeholders } from '../orders/placeholders.js';
import { csvText } from './csv-cells.js';
import { zipped } from './csv-format.js';
import { defaultFileName, partName, readFileName } from './file-name.js';
import { followFile } from './follow-file.js';
import { formatJavaTime } from './java-time.js';
import { PartFile } from './part-file.js';
import { RowEnds } from './row-ends.js';

const time = new Date('2024-02-09T00:04:05.067Z');

test.each([
  ['%1$TY%1$Tm%1$Td_%1$TH-%1$TM-%1$TS', 'UTC', '20240209_00-04-05'],
  ['%1$tF %1$tT.%1$tL %1$tz', 'America/New_York', '2024-02-08 19:04:05.067 -0500'],
  ['%1$tR%1$tz', 'Asia/Kolkata', '05:34+0530'],
  ['%1$ty-%1$tj %1$tC %1$te', 'UTC', '24-040 20 9'],
  ['%1$tb %1$TB %1$ta %1$tA', 'UTC', 'Feb FEBRUARY Fri Friday'],
  ['%tI%<tp %1$tl %1$tk %1$tr', 'UTC', '12am 12 0 12:04:05 AM'],
  ['%1$tc', 'UTC', 'Fri Feb 09 00:04:05 UTC 2024'],
  ['%1$ts %1$tQ 5%%', 'UTC', '1707437045 1707437045067 5%'],
])('%s in %s is %s', (pattern, zone, text) => {
  expect(formatJavaTime(pattern, time, zone)).toBe(text);
});

test.each([
  ['output', 'output.csv'],
  ['output.csv', 'output.csv'],
  ['directory/output.csv', 'directory/output.csv'],
  ['risk_%1$td.%1$tm.%1$tY', 'risk_09.02.2024.csv'],
])('the filenameRoot %s gives %s', (root, path) => {
  const name = readFileName(root, {
    placeholders: new Placeholders(),
    time,
    timeZone: 'UTC',
    extension: '.csv',
  });
  expect([...name.folders, partName(name, 1)].join('/')).toBe(path);
});

test("a default name is one file's name, whatever the order is called", () => {
  expect(partName(defaultFileName('7', 'FX / rates v1.2', '.csv'), 2)).toBe('7-FX___rates_v1.2_2.csv');
  expect(Buffer.byteLength(partName(defaultFileName('7', '銀'.repeat(255), '.csv'), 1000))).toBeLessThan(250);
});

test('any cells read back the same, and rows are told apart wherever the bytes are cut', () => {
  const cell = fc.string({ unit: fc.constantFrom('a', ',', '"', '\n', '\r', 'é') });
  const rowEnds = new RowEnds();
  const holds = (rows, cut) => {
    const lines = rows.map((row) =>
      Buffer.from(csvText(row, { separator: ',', quotesAll: false, defuses: false })),
    );
    const ends = lines.map((_, at) => Buffer.concat(lines.slice(0, at + 1)).length);
    expect(parse(Buffer.concat(lines))).toEqual(rows);
    expect([...rowEnds.in(Buffer.concat(lines).subarray(0, cut))]).toEqual(ends.filter((end) => end <= cut));
  };
  fc.assert(fc.property(fc.array(fc.tuple(cell, cell), { maxLength: 50, size: 'max' }), fc.nat(800), holds), {
    seed: 8,
  });
});

const PACKS = [
  ['plain', undefined, (bytes) => bytes],
  ['gzipped', (content: Readable) => content.pipe(createGzip({ level: 1 })), gunzipSync],
] as const;

describe('a part file', () => {
  let folder;
  beforeAll(async () => (folder = await mkdtemp(join(tmpdir(), 'countersign-parts-'))));
  afterAll(() => rm(folder, { recursive: true }));

  test.each(PACKS)(
    'holds all that a reused buffer held, %s, past several syncs',
    async (name, pack, unpack) => {
      const path = join(folder, name);
      const [file, buffer, given] = [new PartFile(path, pack), Buffer.alloc(2 ** 21), createHash('sha256')];
      for (let block = 0; block < 40; block++) {
        const bytes = buffer.fill(`row ${block}\n`).subarray(0, block % 2 ? buffer.length : block);
        given.update(bytes);
        await file.write(bytes);
      }
      const digest = await file.close();
      const stored = await readFile(path);
      expect(digest).toEqual({ bytes: stored.length, sha256: sha256(stored) });
      expect(sha256(unpack(stored))).toBe(given.digest('hex'));
    },
  );

  test.each([...PACKS, ['zipped', (content: Readable) => zipped({ 'a.csv': content })]])(
    'that cannot be written fails its writer, and never hangs: %s',
    async (_, pack) => {
      const file = new PartFile(import.meta.filename + '/no-folder', pack);
      const writeForEver = async () => {
        for (;;) await file.write(Buffer.alloc(2 ** 16, 'row'));
      };
      await expect(writeForEver()).rejects.toThrow('ENOTDIR');
      await expect(file.close()).rejects.toThrow('ENOTDIR');
    },
  );

  test('fails if a sync on the way fails, though the last one would not', async () => {
    const handle = await open(import.meta.filename);
    const datasync = jest.spyOn(Object.getPrototypeOf(handle), 'datasync');
    await handle.close();
    datasync.mockRejectedValueOnce(new Error('EIO'));
    const file = new PartFile(join(folder, 'lost'));
    await expect(file.write(Buffer.alloc(2 ** 24)).then(() => file.close())).rejects.toThrow('EIO');
    datasync.mockRestore();
  });

  test('is filled from a growing file with whole rows, one of them longer than a read', async () => {
    const rows = [
      'a,b\n',
      `"${'line\n'.repeat(2 ** 20)}"\n`,
      ...Array(2 ** 10).fill(`${'x'.repeat(4000)}\n`),
    ];
    const [scratch, path] = [join(folder, 'scratch'), join(folder, 'followed')];
    const file = new PartFile(path);
    const produce = () => writeFile(scratch, rows).then(() => rows.length);
    const consume = (bytes, ends) => file.write(bytes.subarray(0, ends.at(-1)));
    await followFile(scratch, produce, consume, new AbortController().signal);
    expect((await file.close()).sha256).toBe(sha256(rows.join('')));
  });
});

function sha256(bytes) {
  return createHash('sha256').update(bytes).digest('hex');
}
