import { writeFile } from 'node:fs/promises';
import { Command, InvalidArgumentError, Option } from 'commander';
import { Bench } from './bench.js';
import { hardware, printReport } from './report.js';
import { evaluate } from './rows/evaluate.js';
import { extract } from './rows/extract.js';
import { feeds } from './rows/feeds.js';
import { german } from './rows/german.js';
import { importLimits } from './rows/import-limits.js';
import { incidents } from './rows/incidents.js';
import { intraday } from './rows/intraday.js';
import { load } from './rows/load.js';
import { preTrade } from './rows/pre-trade.js';
import { queries } from './rows/queries.js';
import { restricted } from './rows/restricted.js';
import { reviewable } from './rows/reviewable.js';
import { versions } from './rows/versions.js';
import { sizeOf } from './size.js';

// The rows share one server. Those that add structures or change facts come after those that they would disturb.
const ROWS = {
  load,
  evaluate,
  'pre-trade': preTrade,
  restricted,
  extract,
  queries,
  german,
  incidents,
  import: importLimits,
  versions,
  intraday,
  reviewable,
  feeds,
};

const flags = new Command('npm run bench --')
  .description(
    'Times the built server beside bare baselines. It fails if an answer is wrong, never for a time.',
  )
  .option('--scale <factor>', 'of 5 million facts and 100,000 limits', positive, 1)
  .option('--facts <count>', 'in place of the scaled count', positive)
  .option('--limits <count>', 'in place of the scaled count', positive)
  .addOption(new Option('--rows <names...>', 'the rows to run (default: all)').choices(Object.keys(ROWS)))
  .option('--runs <count>', 'timings behind each median', positive, 3)
  .option('--seed <number>', 'of the generated data', positive, 1)
  .option('--json <file>', 'also write the figures there')
  .option('--profile <folder>', "write the server's CPU profile of each timing there")
  .parse()
  .opts();

function positive(text) {
  const number = Number(text);
  if (number > 0 && Number.isFinite(number)) return number;
  throw new InvalidArgumentError('Expected a number above 0.');
}

const size = sizeOf(flags);
const bench = new Bench(size, flags);
for (const signal of ['SIGINT', 'SIGTERM'])
  process.on(signal, () => bench.stop().finally(() => process.exit(1)));

const lines = [];
try {
  await bench.start();
  for (const [name, row] of Object.entries(ROWS)) {
    if (flags.rows && !flags.rows.includes(name)) continue;
    console.error(`Running ${name}…`);
    lines.push(...(await row(bench)));
  }
} finally {
  if (lines.length > 0) printReport(size, lines, bench.postgres.build);
  await bench.stop();
}
if (flags.json)
  await writeFile(
    flags.json,
    JSON.stringify({ size, hardware: hardware(bench.postgres.build), lines }, null, 2),
  );
