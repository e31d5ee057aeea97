import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { restore } from 'countersign';
import { verifyEvidence } from 'countersign/sign-off';
import { carryOn, observe } from '../backup/day-of-work.fixture.js';
import { newDatabase, removeSites, Site } from '../backup/site.fixture.js';
import { ENGINE_FILE, RECORDED_AT, RELEASES, unpackDay } from './stored-day.fixture.js';

const HOUR = 3_600_000;

afterAll(removeSites);

describe.each(readdirSync(RELEASES))('the day that release %s stored', (release) => {
  let folder: string;

  beforeAll(async () => {
    folder = await unpackDay(release);
  });

  it.each(['its backup', 'its own DuckDB file'])('reads the same from %s, and is finished', async (facts) => {
    const site = Object.assign(new Site(await newDatabase()), { bank: join(folder, 'bank.yml') });
    // By then the breach has waited a day, so its stored timer is due.
    site.clock.set(new Date(Date.parse(RECORDED_AT) + 25 * HOUR));
    expect(await restore(site.options, join(folder, 'backup'))).toMatchObject({ release, warnings: [] });
    if (facts === 'its own DuckDB file') {
      rmSync(join(site.dataDir, `${ENGINE_FILE}.wal`), { force: true });
      copyFileSync(join(folder, ENGINE_FILE), join(site.dataDir, ENGINE_FILE));
    }
    await site.start();
    await site.settle();

    // A later release may answer with more fields.
    expect(await observe(site)).toMatchObject(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8')));
    const [{ id, escalatedAt }] = await site.maker.items('incidents');
    expect(escalatedAt).toEqual(expect.any(String));
    for (const { id: limitId, lifecycle, scope, limitValue, startDate } of await site.maker.items('limits')) {
      const first = { version: 1, effectiveDate: startDate, effectiveUntil: null, scope, limitValue };
      expect(await site.maker.items(`limits/${limitId}/versions`)).toMatchObject(
        lifecycle === 'LIVE' ? [first] : [],
      );
    }
    await carryOn(site);
    const reviewed = await site.maker.act(`incidents/${id}`, 'REVIEW', { comment: 'The limit was raised' });
    expect(reviewed).toMatchObject({ status: 'RESOLVED', awaitsReview: false });
  });

  it('holds no signing key', () => {
    expect(gunzipSync(readFileSync(join(folder, 'backup/database/server_key.tsv.gz')))).toHaveLength(0);
  });

  it('has evidence that still verifies', async () => {
    const zips = readdirSync(join(folder, 'backup/files/evidence'), {
      recursive: true,
      encoding: 'utf8',
    }).filter((name) => name.endsWith('.zip'));
    expect(zips).toHaveLength(1);
    expect((await verifyEvidence(join(folder, 'backup/files/evidence', zips[0]))).differences).toEqual([]);
  });
});
