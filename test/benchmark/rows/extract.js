import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { TRADE_FIELDS } from '../bank.js';
import { tradesIn } from '../baselines.js';
import { line, memoryLine } from '../report.js';

const ORDERS = '/connectors/rest/dee/v1';
const POLL_MS = 100;
const LOOK_MS = 50;

/** One of the ten tenors. */
const TENTH = { condition: { Tenor: '1Y' }, trades: "(FROM trades WHERE Tenor = '1Y')" };
const ALL = { condition: {}, trades: 'trades' };

export async function extract(bench) {
  await bench.facts();
  const [ours, tenth, bare] = ['extract', 'extract-tenth', 'copy-to'].map((name) => bench.timings(name));
  const file = bench.path('extracted.csv');
  const timeAndCheck = async (timings, { condition }, expected) => {
    await bench.server.ask('heldMemory');
    const { files } = await timings.of(() => runOrder(bench, condition));
    assert.equal(files.length, 1);
    await bench.feed.download(files[0].url, file);
    assert.deepEqual(await fingerprint(bench, tradesIn(`'${file}'`)), expected);
    await rm(file);
  };
  const [ofTenth, ofAll] = [await fingerprint(bench, TENTH.trades), await fingerprint(bench, ALL.trades)];
  for (let run = 0; run < bench.runs; run++) {
    await timeAndCheck(tenth, TENTH, ofTenth);
    await bare.ofBare([() => bench.bare.writeCsv('FROM trades', file)]);
    await timeAndCheck(ours, ALL, ofAll);
  }
  const held = [await mostHeld(bench, ALL), await mostHeld(bench, TENTH)];
  return [
    line('Extract the facts', ours, 'bare COPY TO', bare.medianMs, { atMost: 2 }),
    memoryLine("Node's memory in use", ours, 'for a tenth of them', held, { atMost: 1.1 }),
    memoryLine('The same, with garbage', ours, 'for a tenth of them', [ours.nodeBytes, tenth.nodeBytes]),
  ];
}

/** The most that Node holds during an extract of its own, which is not timed. */
async function mostHeld(bench, { condition }) {
  let [most, isDone] = [0, false];
  const look = async () => {
    for (; !isDone; await sleep(LOOK_MS)) most = Math.max(most, await bench.server.ask('heldMemory'));
  };
  await Promise.all([runOrder(bench, condition).finally(() => (isDone = true)), look()]);
  return most;
}

/** One uncompressed file of every field, which is what the baseline writes. */
async function runOrder({ feed, size }, condition) {
  const order = {
    name: 'All trades',
    queries: [{ '@type': 'SearchFactsQuery', pivotId: 'Exposure', condition, maxResults: size.facts }],
    output: {
      '@type': 'fileOutput',
      compressionType: 'NONE',
      format: '0.0000',
      maxRowsPerFile: size.facts,
      maxRawDataSizePerFile: -1,
      columns: Object.keys(TRADE_FIELDS).map((name) => ({
        '@type': 'fieldOutputColumn',
        header: name,
        name,
      })),
    },
  };
  const { data: ids } = await feed.post(`${ORDERS}/submitOrders`, order);
  for (;;) {
    const { data: task } = await feed.get(`${ORDERS}/getTaskStatus/${ids[0]}`);
    if (task.status === 'COMPLETED') return task;
    assert(['QUEUED', 'RUNNING'].includes(task.status), `The extraction ended as ${JSON.stringify(task)}`);
    await sleep(POLL_MS);
  }
}

/** It covers every value of every row, in any order. */
function fingerprint(bench, trades) {
  const fields = Object.keys(TRADE_FIELDS).join(', ');
  return bench.bare.rows(`SELECT count(*) AS trades, sum(hash(${fields})) AS digest FROM ${trades}`);
}
