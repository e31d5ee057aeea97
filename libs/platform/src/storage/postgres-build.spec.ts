import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import pg from 'pg';
import { EmbeddedPostgres } from './embedded-postgres.js';
import { choosePostgresBuild } from './postgres-build.js';

const root = mkdtempSync(join(tmpdir(), 'countersign-builds-'));
const { PATH } = process.env;
const BUNDLED = { folder: expect.stringMatching(/(embedded|countersign)-postgres/), major: 18 };

afterEach(() => (process.env.PATH = PATH));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const newFolder = () => mkdtempSync(join(root, 'a folder '));
const putOnPath = (...folders) => (process.env.PATH = folders.join(delimiter));

/** Programs that only tell their version. Versions from 90 are newer than any on the machine. */
function build(version, { programs = ['initdb', 'postgres'], mode = 0o755 } = {}) {
  const folder = newFolder();
  for (const name of programs)
    writeFileSync(join(folder, name), `#!/bin/sh\necho "${name} (PostgreSQL) ${version}"\n`, { mode });
  return folder;
}

describe('choosing the programs', () => {
  test('new data gets the newest installed release that can be run', async () => {
    const newest = build('91.2 (Debian 91.2-0)');
    putOnPath(
      build('90.9'),
      build('95beta1'),
      build('94.0', { programs: ['postgres'] }),
      build('93.0', { mode: 0o644 }),
      relative('.', build('92.0')),
      newest,
      build('91.3'),
    );
    expect(await choosePostgresBuild({}, {})).toEqual({
      folder: newest,
      major: 91,
      version: '91.2',
      unusable: ['is no release', 'has no program initdb', 'cannot be run'].map((cause) =>
        expect.stringContaining(cause),
      ),
    });
  });

  test('when none suits, the refusal says what is wrong with each', async () => {
    const [broken, other] = [build('89.1', { mode: 0o644 }), build('90.2')];
    putOnPath(broken, other, newFolder());
    const { message } = await choosePostgresBuild({}, { major: 89 }).catch((error) => error);
    expect(message.split('\n').filter((line) => line.startsWith(root))).toEqual([
      expect.stringContaining(`${broken}/postgres cannot be run`),
      `${other} has PostgreSQL 90.2.`,
    ]);
  });

  test('an installed build comes before the bundled one of its version, unless that is turned off', async () => {
    const folder = build('18.1');
    putOnPath(folder, build('90.0'));
    expect(await choosePostgresBuild({}, { major: 18 })).toMatchObject({ folder });
    expect(await choosePostgresBuild({ preferInstalled: false }, {})).toMatchObject(BUNDLED);
  });

  test.each([true, false])('data keeps its version, with prefer-installed %s', async (preferInstalled) => {
    const folder = build('90.9');
    putOnPath(build('91.0'), folder);
    expect(await choosePostgresBuild({ preferInstalled }, { major: 90 })).toMatchObject({ folder });
    expect(await choosePostgresBuild({ preferInstalled }, { major: 18 })).toMatchObject({ major: 18 });
    await expect(choosePostgresBuild({ preferInstalled }, { major: 89 })).rejects.toThrow(
      'PostgreSQL 89 made the embedded database, and was not found',
    );
  });

  test('a named folder is used whatever else there is', async () => {
    const binaries = build('15.0');
    putOnPath(build('90.0'));
    expect(await choosePostgresBuild({ binaries }, {})).toMatchObject({ folder: binaries });
  });

  test.each([
    ['has no program initdb', () => join(root, 'absent'), {}],
    ['has no program postgres', () => build('18.1', { programs: ['initdb'] }), {}],
    ['cannot be run', () => build('18.1', { mode: 0o644 }), {}],
    ['is no release of PostgreSQL', () => build('19beta1'), {}],
    ['has PostgreSQL 14.9, and 15 or later is needed', () => build('14.9'), {}],
    ['has PostgreSQL 17.2, and 18 made the embedded database', () => build('17.2'), { major: 18 }],
  ])('a named folder that %s is refused', async (cause, folder, needs) => {
    await expect(choosePostgresBuild({ binaries: folder() }, needs)).rejects.toThrow(
      new RegExp(`^database.binaries: ${root}.*${cause}`),
    );
  });
});

describe('a real cluster', () => {
  async function ask(folder, preference, sql) {
    const postgres = await EmbeddedPostgres.start(folder, {}, preference);
    const client = new pg.Client(postgres.url);
    try {
      await client.connect();
      return (await client.query(sql)).rows;
    } finally {
      await client.end();
      await postgres.stop();
    }
  }

  test.each([true, false])(
    'made with prefer-installed %s, it opens with the other, knows all letters and sorts by code point',
    async (preferInstalled) => {
      const folder = newFolder();
      const fill = `CREATE TABLE words AS SELECT unnest('{a,É,Ж,B,_}'::text[]) AS word`;
      await ask(folder, { preferInstalled }, fill);
      const read = `SELECT string_agg(lower(word), '' ORDER BY word) AS words FROM words`;
      expect(await ask(folder, { preferInstalled: !preferInstalled }, read)).toEqual([{ words: 'b_aéж' }]);
    },
  );

  test('one that has lost its version is refused, and not made again', async () => {
    const folder = newFolder();
    mkdirSync(join(folder, 'cluster'));
    writeFileSync(join(folder, 'password'), 'kept');
    await expect(EmbeddedPostgres.start(folder)).rejects.toThrow('PG_VERSION gives no version');
    expect(readFileSync(join(folder, 'password'), 'utf8')).toBe('kept');
  });
});
