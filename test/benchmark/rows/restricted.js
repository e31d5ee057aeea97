import assert from 'node:assert/strict';
import { Client } from '../client.js';
import { line } from '../report.js';

const REQUESTS = 10;
const LISTS = {
  'a page of results': 'limit-results?structureId=main&pageSize=100',
  'the worst results': 'limit-results?structureId=main&pageSize=100&sort=utilization',
};

/** The same lists for a caller who sees everything, and for callers whose restrictions admit much or little of it. */
export async function restricted(bench) {
  const structure = await bench.mainStructure();
  await bench.evaluate(structure);
  const readers = {
    'one currency': [await readerWith(bench, 'ROLE_ONE_CURRENCY'), ({ Currency }) => Currency === 'USD'],
    'all currencies but one': [
      await readerWith(bench, 'ROLE_OTHER_CURRENCIES'),
      ({ Currency }) => Currency !== 'USD',
    ],
    'one netting set': [await readerWith(bench, 'ROLE_ONE_SET'), ({ NettingSet }) => NettingSet === 'NS9'],
  };
  const open = await readerWith(bench, 'ROLE_USER');
  const lines = [];
  for (const [list, path] of Object.entries(LISTS)) {
    for (const [restriction, [reader, admits]] of Object.entries(readers)) {
      const [ours, baseline] = [bench.timings(`${list}, ${restriction}`), bench.timings(list)];
      const { items } = await reader.get(path);
      assert.ok(items.length > 0 && items.every(({ members }) => admits(members)));
      for (let run = 0; run < bench.runs; run++) {
        await baseline.of(() => repeat(open, path));
        await ours.of(() => repeat(reader, path));
      }
      lines.push(
        line(
          `List ${list} ${REQUESTS} times, restricted to ${restriction}`,
          ours,
          'unrestricted',
          baseline.medianMs,
          { atMost: 1.5 },
        ),
      );
    }
  }
  return lines;
}

async function readerWith(bench, role) {
  const { token } = await bench.feed.post('api-tokens', { name: role.toLowerCase(), roles: [role] });
  return new Client(bench.server.origin, `API-TOKEN ${token}`);
}

async function repeat(client, path) {
  for (let request = 0; request < REQUESTS; request++) await client.get(path);
}
