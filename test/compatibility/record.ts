// `npm run compatibility` runs this through Jest, which gives it a database. It is no part of `npm test`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VERSION } from 'countersign/platform';
import { stringify } from 'yaml';
import { removeSites } from '../backup/site.fixture.js';
import { publicApi } from './public-api.fixture.js';
import { recordDay, RELEASES } from './stored-day.fixture.js';

afterAll(removeSites);

test(`records the public API and a day's data of release ${VERSION}`, async () => {
  const [api, day] = [await publicApi(), await recordDay()];
  const folder = join(RELEASES, VERSION);
  const heading = '# Written by `npm run compatibility`. Do not edit.\n';
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'api.yml'), heading + stringify(api, { lineWidth: 0 }));
  writeFileSync(join(folder, 'day.zip.gz'), day);
});
