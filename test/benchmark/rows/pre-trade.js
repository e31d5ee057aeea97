import assert from 'node:assert/strict';
import { Decimal } from 'countersign/platform';
import { line } from '../report.js';

const CHECKS = 101;

/** The median is of checks with no load between them, and the second line of the first check after each load. */
export async function preTrade(bench) {
  const structure = await bench.mainStructure();
  const limits = new Map(
    (await structure.expected()).map(({ location, limitValue }) => [location, limitValue]),
  );
  const trades = await bench.newTrades(CHECKS);
  const [ours, afterLoad, cell] = ['pre-trade', 'after-load', 'cell'].map((name) => bench.timings(name));
  const checkOf = (trade) => () =>
    bench.feed.post('pre-trade-checks', { server: 'Risk', store: 'Trades', facts: [trade] });

  const totals = await cell.ofBare(trades.map((trade) => () => bench.bare.oneCell(trade)));
  const verify = (answer, at) => checkAnswer(answer, trades[at], totals[at], limits);
  (await ours.ofEach(trades.map(checkOf))).forEach(verify);
  for (let run = 0; run < bench.runs; run++) {
    await bench.feed.postFile('servers/Risk/stores/Books/loads', bench.path('books.csv'));
    verify(await afterLoad.of(checkOf(trades[run % CHECKS])), run % CHECKS);
  }
  return [
    line('Pre-trade check of one trade', ours, 'one single-cell query', cell.medianMs, { atMost: 1 }),
    line('The same, first after a load', afterLoad, 'one single-cell query', cell.medianMs),
  ];
}

function checkAnswer({ allowed, results }, trade, total, limits) {
  const location = `NettingSet=${trade.NettingSet}|Currency=${trade.Currency}`;
  const before = total === null ? null : new Decimal(total).abs();
  const after = new Decimal(total ?? 0).plus(trade.MarketValue).abs();
  const worsensBreach = after.greaterThan(limits.get(location)) && after.greaterThan(before ?? 0);
  assert.deepEqual(
    [allowed, results.map((result) => [result.location, result.valueBefore, result.value])],
    [!worsensBreach, [[location, before?.toFixed() ?? null, after.toFixed()]]],
  );
}
