import { availableParallelism, cpus, totalmem } from 'node:os';
import Table from 'cli-table3';

const LONGEST_STALL_MS = 250;

/** One line of the report. `atMost` and `timesFaster` are targets, and a line with neither only informs. */
export function line(work, timings, baseline, baselineMs, { atMost, timesFaster } = {}) {
  const { medianMs, times, stallMs, peakBytes } = timings;
  const ratio = medianMs / baselineMs;
  return { work, medianMs, baseline, baselineMs, ratio, atMost, timesFaster, stallMs, peakBytes, times };
}

/** A line that compares the most that Node's heap and buffers held, in place of times. */
export function memoryLine(
  work,
  { stallMs, peakBytes },
  baseline,
  [nodeBytes, baselineBytes],
  { atMost } = {},
) {
  const ratio = nodeBytes / baselineBytes;
  return { work, nodeBytes, baseline, baselineBytes, ratio, atMost, stallMs, peakBytes };
}

export function count(number) {
  return Math.round(number).toLocaleString('en');
}

export function hardware(postgres) {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${availableParallelism()} cores of ${cpus()[0]?.model}, ${memory} GB, Node ${process.versions.node}, PostgreSQL ${postgres.version}`;
}

export function printReport(size, lines, postgres) {
  const table = new Table({
    head: ['Work', 'Median', 'Baseline', 'Median', 'Ratio', 'Target', 'Longest stall', 'Peak memory'],
    colAligns: ['left', 'right', 'left', 'right', 'right', 'left', 'right', 'right'],
    style: { head: [], border: [], compact: true },
  });
  for (const each of lines) {
    const { work, medianMs, nodeBytes, baseline, baselineMs, baselineBytes, stallMs, peakBytes } = each;
    const stall = `${count(stallMs)} ms${stallMs > LONGEST_STALL_MS ? ' MISSED' : ''}`;
    const [ours, theirs] = nodeBytes
      ? [nodeBytes, baselineBytes].map(memory)
      : [medianMs, baselineMs].map(time);
    table.push([work, ours, baseline, theirs, ...verdict(each), stall, memory(peakBytes)]);
  }
  console.log(`${count(size.facts)} facts and ${count(size.limits)} limits, on ${hardware(postgres)}`);
  console.log(table.toString());
}

function verdict({ ratio, atMost, timesFaster }) {
  const outcome = (isMet) => (isMet ? 'met' : 'MISSED');
  if (timesFaster)
    return [`${count(1 / ratio)}× faster`, `${count(timesFaster)}× ${outcome(1 / ratio >= timesFaster)}`];
  return [`${ratio.toFixed(2)}×`, atMost ? `${atMost}× ${outcome(ratio <= atMost)}` : ''];
}

function memory(bytes) {
  return `${count(bytes / 2 ** 20)} MB`;
}

function time(milliseconds) {
  if (milliseconds < 1000) return `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;
  return milliseconds < 100_000 ? `${(milliseconds / 1000).toFixed(2)} s` : `${count(milliseconds / 1000)} s`;
}
