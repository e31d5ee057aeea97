import assert from 'node:assert/strict';
import { checkCounts, checkResults } from '../answers.js';
import { count, line } from '../report.js';

const BREACHED_SHARE = 0.1;

/** A first evaluation also reads and compiles the limits, so it is set beside both a first and a later one. */
export async function incidents(bench) {
  const [opening, first, later] = ['opening', 'first-quiet', 'later-quiet'].map((name) =>
    bench.timings(name),
  );
  const breaches = Math.round(bench.size.limits * BREACHED_SHARE);
  for (let run = 0; run < bench.runs; run++) {
    const quiet = await bench.structure(`quiet${run}`, 0);
    const expected = await quiet.expected();
    checkCounts(await first.of(() => bench.evaluate(quiet)), expected);
    await checkResults(bench.feed, await later.of(() => bench.evaluate(quiet)), expected);

    const breached = await bench.structure(`breached${run}`, BREACHED_SHARE);
    await checkResults(
      bench.feed,
      await opening.of(() => bench.evaluate(breached)),
      await breached.expected(),
    );
    const { byStatus } = await bench.feed.get(`incidents/summary?structureId=${breached.id}`);
    assert.deepEqual(byStatus, { BREACHED: breaches });
  }
  const work = `First evaluation, opening ${count(breaches)} incidents`;
  return [
    line(work, opening, 'a first one with none', first.medianMs, { atMost: 3 }),
    line('The same', opening, 'a later one with none', later.medianMs, { atMost: 3 }),
  ];
}
