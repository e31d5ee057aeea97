// Usage: npm run test:faults -- [--long] [--seed N] [--kills N] [--outages N] [--minutes N]
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers';
import { parseArgs } from 'node:util';
import { rerunWithOwnMounts, SmallDisk } from './small-disk.js';

const SHORT = { seed: 1, kills: 4, outages: 1, minutes: 10 };
const LONG = { seed: 1, kills: 200, outages: 12, minutes: 120 };

function readPlan() {
  const numbers = Object.fromEntries(Object.keys(SHORT).map((name) => [name, { type: 'string' }]));
  const { long, ...given } = parseArgs({ options: { long: { type: 'boolean' }, ...numbers } }).values;
  const plan = { ...(long ? LONG : SHORT) };
  for (const [name, text] of Object.entries(given)) {
    if (!/^\d{1,9}$/.test(text)) throw new Error(`--${name} takes a whole number.`);
    plan[name] = Number(text);
  }
  return plan;
}

/** Gives whole numbers from 0 to below a bound. */
function seededRandom(seed) {
  let drawn = 0;
  return (bound) => createHash('sha256').update(`${seed} ${drawn++}`).digest().readUInt32BE() % bound;
}

async function main(plan) {
  const { Trial } = await import('./trial.js');
  const folder = mkdtempSync(join(tmpdir(), 'countersign-faults-'));
  const disk = SmallDisk.isPossible ? new SmallDisk(join(folder, 'disk')) : undefined;
  console.log(`Faults: ${JSON.stringify(plan)}. The server's log is in ${folder}.`);
  const trial = new Trial(folder, disk, seededRandom(plan.seed));
  const { report } = trial;
  setTimeout(() => report.abort(`The run took more than ${plan.minutes} minutes.`), plan.minutes * 60_000);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => report.abort('The run was stopped.'));

  await Promise.race([trial.run(plan), report.aborted]).catch((error) => report.violate(error.message));
  await trial.server?.end('SIGKILL');
  disk?.remove();
  report.print();
  if (!disk) console.log('NOT RUN: the full disk, which needs Linux and the right to run `unshare --mount`.');
  if (report.violations.length > 0) return 1;
  rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
  return 0;
}

const plan = readPlan();
process.exit(rerunWithOwnMounts() ?? (await main(plan)));
