import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { plain } from '../answers.js';
import { line } from '../report.js';

/** Before the date of the other rows, which so stays the latest. */
const EARLIER = '2026-02-27';

/** The same trades with semicolons, and amounts such as -1.234.567,8900. The baseline reads the clean file. */
export async function german(bench) {
  await bench.facts();
  const [ours, bare] = [bench.timings('german'), bench.timings('read_csv')];
  const amounts = ['Notional', 'MarketValue'].map(
    (name) => `CASE WHEN ${name} < 0 THEN '-' ELSE '' END
      || replace(format('{:,}', trunc(abs(${name}))::BIGINT), ',', '.') || ',' || (${name}::VARCHAR)[-4:] AS ${name}`,
  );
  const select = `SELECT * REPLACE (${amounts.join(', ')}) FROM trades`;
  const file = await bench.bare.writeCsv(select, bench.path('german.csv'), ';');
  const clean = await bench.tradesFile();
  for (let run = 0; run < bench.runs; run++) {
    await bare.ofBare([() => bench.bare.readTrades(clean)]);
    await ours.of(() => bench.feed.postFile(`servers/Risk/stores/Trades/loads?asOfDate=${EARLIER}`, file));
  }
  await rm(file);
  const [{ total }] = await bench.bare.rows('SELECT sum(MarketValue) AS total FROM trades');
  const { rows } = await bench.query({ asOfDate: EARLIER, measures: ['MV'] });
  assert.equal(plain(rows[0].MV), plain(total));
  return [line('Load them from a German file', ours, 'bare read_csv', bare.medianMs, { atMost: 5 })];
}
