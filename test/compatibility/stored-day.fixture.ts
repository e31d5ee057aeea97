import { generateKeyPairSync, randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { backUp } from 'countersign';
import { shippedPath } from 'countersign/platform';
import { pack, unpack } from '../../libs/sign-off/src/evidence/zip.fixture.js';
import { DAY, observe, workADay } from '../backup/day-of-work.fixture.js';
import { BANK, newDatabase, newPath, Site } from '../backup/site.fixture.js';

/** Holds a folder for each release. */
export const RELEASES = shippedPath('test/compatibility/releases');
/** Where the engine's own file lies, in a data folder and in a stored day. */
export const ENGINE_FILE = 'facts/Risk/facts.duckdb';
/** The clock stands here while a day is recorded, whatever today's date is. */
export const RECORDED_AT = `${DAY}T18:00:00Z`;

/** Works a day, and gives a zip of its backup, its DuckDB file, its configuration and what its users saw. */
export async function recordDay(): Promise<Buffer> {
  // With configured keys the database stores none. These are forgotten, like the users' passwords.
  const signingKey = newPath();
  writeFileSync(
    signingKey,
    generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' }),
  );
  const site = new Site(await newDatabase(), {
    'security.jwt.secret': randomBytes(32).toString('hex'),
    'audit.signing-key-file': signingKey,
  });
  site.clock.set(RECORDED_AT);
  await workADay(await site.start());
  const seen = await observe(site);
  await site.stop();
  const backup = newPath();
  expect(await backUp(site.options, backup)).toMatchObject({ warnings: [] });
  const names = readdirSync(backup, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(backup, name)).isFile(),
  );
  const zip = await pack([
    ...names.map((name): [string, Buffer] => [`backup/${name}`, readFileSync(join(backup, name))]),
    [ENGINE_FILE, readFileSync(join(site.dataDir, ENGINE_FILE))],
    ['bank.yml', readFileSync(BANK)],
    ['seen.json', Buffer.from(JSON.stringify(seen, null, 2))],
  ]);
  // Most of a small DuckDB file is empty.
  return gzipSync(zip, { level: 9 });
}

/** Unpacks a release's day into a new folder. */
export async function unpackDay(release: string): Promise<string> {
  const folder = newPath();
  const files = await unpack(gunzipSync(readFileSync(join(RELEASES, release, 'day.zip.gz'))));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}
