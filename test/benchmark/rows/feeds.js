import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { DATE, TRADE_FIELDS } from '../bank.js';
import { count, line } from '../report.js';

const FEEDS = Array.from({ length: 10 }, (_, at) => `F${at}`);
const QUERIES_PER_RUN = 5;

/** The model of these rows: one store that ten feeds deliver, and one that takes the same facts with none. */
export function feedModel() {
  const store = { key: ['TradeId'], 'as-of-field': 'AsOfDate', fields: TRADE_FIELDS };
  const cubeOn = (name) => ({
    store: name,
    dimensions: { Book: 'Book', Currency: 'Currency' },
    measures: { MV: { sum: 'MarketValue' } },
  });
  return {
    stores: { Fed: { ...store, feeds: Object.fromEntries(FEEDS.map((feed) => [feed, {}])) }, Unfed: store },
    cubes: { Fed: cubeOn('Fed'), Unfed: cubeOn('Unfed') },
  };
}

export async function feeds(bench) {
  const share = Math.floor(bench.size.facts / FEEDS.length);
  const write = (from, to, edition) =>
    bench.bare.writeCsv(
      bench.bank.trades(`FROM range(${from}, ${to}) AS _ (n)`, edition),
      bench.path('feed.csv'),
    );
  const load = (store, file, query = '') =>
    bench.feed.postFile(`servers/Feeds/stores/${store}/loads?asOfDate=${DATE}${query}`, file);

  await load('Unfed', await write(0, share * FEEDS.length));
  for (const [at, feed] of FEEDS.entries())
    await load('Fed', await write(at * share, (at + 1) * share), `&feed=${feed}`);

  const [fed, unfed] = [bench.timings('ten-feeds'), bench.timings('no-feeds')];
  const asks = (cube) =>
    Array(QUERIES_PER_RUN).fill(() =>
      bench.feed.post(`servers/Feeds/cubes/${cube}/query`, {
        levels: ['Book', 'Currency'],
        measures: ['MV'],
      }),
    );
  for (let run = 0; run < bench.runs; run++)
    assert.deepEqual(await fed.ofEach(asks('Fed')), await unfed.ofEach(asks('Unfed')));

  // Each delivery drops a hundredth of its keys and brings as many new ones, which are looked for in the other feeds.
  const [replacing, alone] = [bench.timings('replace-feed'), bench.timings('load-alone')];
  for (let run = 1; run <= bench.runs; run++) {
    const shift = run * Math.ceil(share / 100);
    const file = await write(-shift, share - shift, run);
    assert.equal((await replacing.of(() => load('Fed', file, '&feed=F0'))).rows, share);
    await alone.of(() => load('Unfed', file));
  }
  await rm(bench.path('feed.csv'));

  return [
    line(`Replace one feed of ten, ${count(share)} facts`, replacing, 'the same file alone', alone.medianMs, {
      atMost: 1.5,
    }),
    line('Group the facts of ten feeds', fed, 'the same in one load', unfed.medianMs, { atMost: 1.2 }),
  ];
}
