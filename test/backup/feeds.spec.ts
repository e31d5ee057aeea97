import { backUp, restore } from 'countersign';
import { FactStatesService } from 'countersign/cube/internal';
import { newDatabase, newPath, removeSites, Site } from './site.fixture.js';

const Flows = {
  key: ['Id'],
  'as-of-field': 'AsOfDate',
  fields: { Id: 'string', MV: 'decimal' },
  feeds: { FRONT: {}, LOANS: {} },
};
const cube = { store: 'Flows', dimensions: { Id: 'Id' }, measures: { MV: { sum: 'MV' } } };
const MODEL = { servers: { Risk: { stores: { Flows }, cubes: { Flows: cube } } } };

afterAll(removeSites);

function deliver({ admin }: Site, feed: string, ...rows: string[]) {
  const path = `servers/Risk/stores/Flows/loads?asOfDate=2026-03-02&feed=${feed}`;
  return admin.post(path, Buffer.from(['Id,MV', ...rows].join('\n')));
}

test("a backup keeps each feed's rows and arrivals", async () => {
  const [original, folder] = [await new Site(await newDatabase(), MODEL).start(), newPath()];
  await deliver(original, 'FRONT', 'A,1');
  await deliver(original, 'LOANS', 'L,10');
  const { feeds } = await original.get(FactStatesService).read('Risk');
  await backUp(original.options, folder);

  const restored = new Site(await newDatabase(), MODEL);
  await restore(restored.options, folder);
  await restored.start();
  expect([feeds.arrivals.length, (await restored.get(FactStatesService).read('Risk')).feeds]).toEqual([
    2,
    feeds,
  ]);
  await deliver(restored, 'FRONT', 'B,2');
  const { rows } = await restored.admin.post('servers/Risk/cubes/Flows/query', {
    levels: ['Feed'],
    measures: ['MV'],
  });
  expect(rows).toEqual([
    { Feed: 'FRONT', MV: '2' },
    { Feed: 'LOANS', MV: '10' },
  ]);
}, 120_000);
