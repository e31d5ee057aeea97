import assert from 'node:assert/strict';
import { checkResults } from '../answers.js';
import { DATE } from '../bank.js';
import { count, line } from '../report.js';

const VERSIONS = 10;

/** Two structures with the same terms on the date. Those of one have been changed on each of the days before it. */
export async function versions(bench) {
  const [plain, changed] = [await bench.structure('unversioned', 0), await bench.structure('versioned', 0)];
  const [edits, withOne, withTen] = ['edit limits', 'one version', 'ten versions'].map((name) =>
    bench.timings(name),
  );
  for (let left = VERSIONS - 2; left >= 0; left--) {
    const file = await bench.bare.writeCsv(
      `SELECT '${changed.id}' AS "Structure ID", limitId AS "Limit ID", location AS Scope,
         limitValue + ${left} AS "Limit Value", '2026-01-01' AS "Start Date", DATE '${DATE}' - ${left} AS "Effective Date"
       FROM "${changed.id}"`,
      bench.path('versions.csv'),
    );
    assert.equal(
      (await edits.of(() => bench.feed.postFile('limits/import', file))).updated,
      bench.size.limits,
    );
  }
  const { limitId } = (await changed.expected()).at(-1);
  assert.equal((await bench.feed.get(`limits/${limitId}/versions`)).items.length, VERSIONS);

  for (let run = 0; run < bench.runs; run++) {
    for (const [structure, timings] of [
      [plain, withOne],
      [changed, withTen],
    ]) {
      // A new revision makes the evaluation read the limits, which is the only step that versions could slow.
      await bench.feed.post('limits', {
        structureId: structure.id,
        scope: `NettingSet=none${run}`,
        limitValue: '1',
        startDate: '2099-01-01',
      });
      await checkResults(
        bench.feed,
        await timings.of(() => bench.evaluate(structure)),
        await structure.expected(),
      );
    }
  }
  return [
    line(
      `Evaluate limits with ${VERSIONS} versions each, first after a change`,
      withTen,
      'one version each',
      withOne.medianMs,
      { atMost: 1.2 },
    ),
    line(
      `Give ${count(bench.size.limits)} limits a new version`,
      edits,
      'their first import',
      bench.imports.medianMs,
    ),
  ];
}
