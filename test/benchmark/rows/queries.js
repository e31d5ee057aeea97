import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { plain } from '../answers.js';
import { count, line } from '../report.js';

const QUERIES_PER_RUN = 3;
const SCENARIOS = 250;
/** Of the scenario that is the VaR at 99%, from the lowest. */
const RANK = 3;

export async function queries(bench) {
  await bench.facts();
  const grouped = await compare(bench, 'Exposure', ['Book', 'Currency'], 'MV', 'sum(MarketValue)', 'trades');

  await bench.bare.run(`CREATE TABLE vectors AS ${bench.bank.vectors(bench.size.vectors, SCENARIOS)}`);
  const select = `SELECT TradeId, Book, array_to_string(PnL::DECIMAL(18, 2)[], ';') AS PnL FROM vectors`;
  const file = await bench.bare.writeCsv(select, bench.path('vectors.csv'));
  await bench.feed.postFile('servers/Risk/stores/Vectors/loads', file);
  await rm(file);
  const sums = Array.from({ length: SCENARIOS }, (_, at) => `sum(PnL[${at + 1}])`);
  const risk = await compare(
    bench,
    'Scenarios',
    ['Book'],
    'VaR',
    `list_sort([${sums.join(', ')}])[${RANK}]`,
    'vectors',
  );

  return [
    [`Group the facts into ${count(grouped.cells)} cells`, grouped],
    [`VaR by book, ${count(bench.size.vectors)} vectors of ${SCENARIOS}`, risk],
  ].map(([work, { ours, bare }]) => line(work, ours, 'the same SQL', bare.medianMs, { atMost: 2 }));
}

async function compare(bench, cube, levels, measure, aggregate, table) {
  const [ours, bare] = [bench.timings(measure), bench.timings(`bare-${measure}`)];
  const ask = () => bench.feed.post(`servers/Risk/cubes/${cube}/query`, { levels, measures: [measure] });
  const askBare = () =>
    bench.bare.rows(`SELECT ${levels.join(', ')}, ${aggregate} AS ${measure} FROM ${table} GROUP BY ALL`);
  const lines = (rows) =>
    rows.map((row) => [...levels.map((level) => row[level]), plain(row[measure])].join()).sort();
  let expected;
  for (let run = 0; run < bench.runs; run++) {
    [expected] = await bare.ofBare(Array(QUERIES_PER_RUN).fill(askBare));
    for (const { rows } of await ours.ofEach(Array(QUERIES_PER_RUN).fill(ask)))
      assert.deepEqual(lines(rows), lines(expected));
  }
  return { ours, bare, cells: expected.length };
}
