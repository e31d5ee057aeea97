import { checkResults } from '../answers.js';
import { line } from '../report.js';

const SAMPLED_LIMITS = 41;

export async function evaluate(bench) {
  const structure = await bench.mainStructure();
  const expected = await structure.expected();
  const floorWork = bench.floorOf(expected);
  const [first, ours, floor, cell] = ['first', 'evaluate', 'floor', 'cell'].map((name) =>
    bench.timings(name),
  );
  await checkResults(bench.feed, await first.of(() => bench.evaluate(structure)), expected);
  await floorWork();
  for (let run = 0; run < bench.runs; run++) {
    await floor.ofBare([floorWork]);
    await checkResults(bench.feed, await ours.of(() => bench.evaluate(structure)), expected);
  }
  const places = await bench.newTrades(SAMPLED_LIMITS);
  await cell.ofBare(places.map((place) => () => bench.bare.oneCell(place)));
  return [
    line('Evaluate all limits, 1% in breach', ours, 'the floor', floor.medianMs, { atMost: 3 }),
    line('The same', ours, 'one query per limit', cell.medianMs * bench.size.limits, { timesFaster: 1000 }),
    line('The same, first after an import', first, 'the floor', floor.medianMs),
  ];
}
