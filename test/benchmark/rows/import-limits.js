import assert from 'node:assert/strict';
import { checkResults } from '../answers.js';
import { count, line } from '../report.js';

/** The imports that earlier rows needed count too. */
export async function importLimits(bench) {
  const structure = await bench.mainStructure();
  const { imports, feed } = bench;
  while (imports.times.length < bench.runs) await bench.structure(`imported${imports.times.length}`, 0);

  const expected = await structure.expected();
  await checkResults(feed, await bench.evaluate(structure), expected);
  const { limitId } = expected.at(-1);
  assert.equal((await feed.get(`limits/${limitId}/history`)).items.at(-1).status, 'APPROVED');
  assert.notDeepEqual((await feed.get(`audit?objectId=${limitId}`)).items, []);

  const floor = bench.timings('floor');
  await floor.ofBare(Array(bench.runs).fill(bench.floorOf(expected)));
  const work = `Import ${count(bench.size.limits)} limits, with workflow and audit`;
  return [line(work, imports, 'the floor', floor.medianMs, { atMost: 15 })];
}
