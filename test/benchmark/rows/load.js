import assert from 'node:assert/strict';
import { plain } from '../answers.js';
import { line } from '../report.js';

export async function load(bench) {
  const [ours, bare] = [bench.timings('load'), bench.timings('read_csv')];
  await bench.facts(async (file) => {
    for (let run = 0; run < bench.runs; run++) {
      await bare.ofBare([() => bench.bare.readTrades(file)]);
      await ours.of(() => bench.loadTrades(file));
    }
  });
  const [{ total }] = await bench.bare.rows('SELECT sum(MarketValue) AS total FROM trades');
  const { rows } = await bench.query({ measures: ['MV'] });
  assert.equal(plain(rows[0].MV), plain(total));
  return [line('Load the facts', ours, 'bare read_csv', bare.medianMs, { atMost: 2.5 })];
}
