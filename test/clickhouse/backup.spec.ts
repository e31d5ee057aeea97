import { backUp, restore } from 'countersign';
import { carryOn, observe, workADay } from '../backup/day-of-work.fixture.js';
import { newDatabase, newPath, removeSites, Site } from '../backup/site.fixture.js';
import { ClickHouse } from './clickhouse.fixture.js';

const clickHouse = new ClickHouse();
const factsIn = (database: string) => ({
  servers: { Risk: { engine: 'clickhouse', url: `${clickHouse.url}/${database}` } },
});
const backup = newPath();
let original: Site, seen;

beforeAll(async () => {
  await clickHouse.start();
  original = await new Site(await newDatabase(), factsIn('original')).start();
  await workADay(original);
  seen = await observe(original);
  expect(await backUp(original.options, backup)).toMatchObject({ warnings: [] });
}, 300_000);
afterAll(async () => {
  await removeSites();
  await clickHouse.remove();
});

test('a restore refuses a ClickHouse database that holds facts, and carries on into an empty one', async () => {
  const site = new Site(await newDatabase(), factsIn('original'));
  await expect(restore(site.options, backup)).rejects.toThrow('The engine of the server Risk holds facts');
  site.settings.push(factsIn('restored'));
  await restore(site.options, backup);
  expect(await observe(await site.start())).toEqual(seen);
  await carryOn(site);
  expect(await observe(original)).toEqual(seen);
}, 300_000);

test('a backup takes facts from ClickHouse to DuckDB, and back', async () => {
  const [onDuckDb, folder] = [new Site(await newDatabase()), newPath()];
  await restore(onDuckDb.options, backup);
  expect(await observe(await onDuckDb.start())).toEqual(seen);
  await backUp(onDuckDb.options, folder);
  const moved = new Site(await newDatabase(), factsIn('moved'));
  await restore(moved.options, folder);
  expect(await observe(await moved.start())).toEqual(seen);
}, 300_000);

test('no backup is written while ClickHouse is down', async () => {
  await clickHouse.kill();
  await expect(backUp(original.options, newPath())).rejects.toThrow(/No backup was written.*ClickHouse/);
});
