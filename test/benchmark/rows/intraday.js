import { checkResults } from '../answers.js';
import { structuresFile, TRADE_FIELDS, TRADE_LOADS } from '../bank.js';
import { count, line } from '../report.js';

const STRUCTURES = 50;
/** Half of them amend loaded trades, and half are new. */
const TRADES_PER_LOAD = 100;
const LIMIT_VALUE = 10 ** 15;

export async function intraday(bench) {
  const groups = [[await bench.mainStructure()], await structuresOnOtherLevels(bench)];
  const before = [];
  for (const structures of groups) before.push(await evaluations(bench, structures, 'before'));
  const loads = await loadIntraday(bench);
  const after = [];
  for (const structures of groups) after.push(await evaluations(bench, structures, 'after'));

  const since = `after ${count(bench.size.intradayLoads)} small loads`;
  return [
    line(`Evaluate one structure, ${since}`, after[0], 'the same before', before[0].medianMs, {
      atMost: 1.5,
    }),
    line(`Evaluate ${STRUCTURES} structures, ${since}`, after[1], 'the same before', before[1].medianMs, {
      atMost: 1.5,
    }),
    line(
      `One of those loads, of ${TRADES_PER_LOAD} trades`,
      loads,
      'one structure before',
      before[0].medianMs,
    ),
  ];
}

/** The first evaluation compiles the limits or moves the incidents, and is not timed. */
async function evaluations(bench, structures, name) {
  const timings = bench.timings(`${name}-${structures.length}`);
  const expected = [];
  for (const structure of structures) expected.push(await structure.expected());
  await checkResults(bench.feed, await bench.evaluate(...structures), expected.flat());
  for (let run = 0; run < bench.runs; run++) {
    const evaluation = await timings.of(() => bench.evaluate(...structures));
    await checkResults(bench.feed, evaluation, expected.flat());
  }
  return timings;
}

/** Each has its own set of levels, and one limit on every place of them. */
async function structuresOnOtherLevels(bench) {
  const levelSets = ['Product', 'Currency', 'Region', 'Rating', 'Tenor', 'Desk', 'Book']
    .reduce((sets, level) => [...sets, ...sets.map((set) => [level, ...set])], [[]])
    .filter((set) => set.length > 0 && set.length <= (set.includes('Book') ? 2 : 3))
    .filter((set) => !(set.includes('Desk') && set.includes('Book')))
    .sort((one, other) => one.length - other.length);
  const structures = [
    ...levelSets,
    ['NettingSet'],
    ['NettingSet', 'Region'],
    ['Product', 'Currency', 'Region', 'Rating'],
  ]
    .slice(0, STRUCTURES)
    .map((levels, at) => ({ id: `levels${at}`, levels }));
  if (structures.length < STRUCTURES) throw new Error(`There are only ${structures.length} sets of levels.`);
  const limits = structures.map(
    ({ id, levels }) =>
      `${id},${id}-all,${levels.map((level) => `${level}=*`).join('|')},${LIMIT_VALUE},2026-01-01`,
  );
  await bench.feed.postCsv('limit-structures/import', structuresFile(structures));
  await bench.feed.postCsv(
    'limits/import',
    ['Structure ID,Limit ID,Scope,Limit Value,Start Date', ...limits].join('\n'),
  );
  return structures.map(({ id, levels }) => ({
    id,
    expected: () =>
      bench.bare.expectedResults(
        levels,
        `SELECT '${id}-all' AS limitId, location, ${LIMIT_VALUE} AS limitValue FROM figures`,
      ),
  }));
}

async function loadIntraday(bench) {
  const { facts, intradayLoads } = bench.size;
  const half = (intradayLoads * TRADES_PER_LOAD) / 2;
  const step = Math.max(1, Math.floor(facts / half));
  const numbers = `SELECT CASE WHEN at_ % 2 = 0 THEN at_ // 2 * ${step} ELSE ${facts + half} + at_ END AS n
    FROM range(${2 * half}) AS _ (at_)`;
  await bench.bare.run(`CREATE TABLE changes AS ${bench.bank.trades(numbers, 1)};
    CREATE OR REPLACE TABLE trades AS FROM trades ANTI JOIN changes USING (TradeId) UNION ALL FROM changes`);
  const lines = (await bench.bare.rows('FROM changes')).map((trade) => Object.values(trade).join(','));
  const header = Object.keys(TRADE_FIELDS).join(',');
  const loads = Array.from({ length: intradayLoads }, (_, at) => {
    const file = [header, ...lines.slice(at * TRADES_PER_LOAD, (at + 1) * TRADES_PER_LOAD)].join('\n');
    return () => bench.feed.postCsv(`${TRADE_LOADS}&mode=upsert`, file);
  });
  const timings = bench.timings('small-load');
  await timings.ofEach(loads);
  return timings;
}
