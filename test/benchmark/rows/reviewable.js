import assert from 'node:assert/strict';
import { plain } from '../answers.js';
import { DATE } from '../bank.js';
import { count, line } from '../report.js';
import { CURRENCIES } from '../size.js';

const ADJUSTMENTS_PER_TASK = 10;
const QUERIES_PER_RUN = 3;

export async function reviewable(bench) {
  await bench.facts();
  const controller = await bench.server.controller();
  const [starts, adjusting, live, ours, drift, apart] = [
    'start',
    'adjust',
    'live',
    'reviewable',
    'drift',
    'apart',
  ].map((name) => bench.timings(name));
  const tasks = await publishTasks(bench, controller);
  await starts.ofEach(
    tasks.map(
      ({ id }) =>
        () =>
          controller.post(`sign-off/tasks/${id}/actions`, { action: 'START' }),
    ),
  );
  await adjusting.ofEach(
    tasks.map(
      ({ id }) =>
        () =>
          controller.post(`sign-off/tasks/${id}/adjustments`, addOns()),
    ),
  );

  const added = addOns().map(({ location, input }) => `('${location.split('=')[1]}', ${input.value})`);
  const expected = await bench.bare.rows(`SELECT Desk, Currency, live, live + added AS reviewable
    FROM (SELECT Desk, Currency, sum(MarketValue) AS live FROM trades JOIN books USING (Book) GROUP BY ALL)
    JOIN (SELECT Currency, sum(value) AS added FROM (VALUES ${added.join(', ')}) AS _ (Currency, value) GROUP BY ALL)
    USING (Currency)`);
  for (let run = 0; run < bench.runs; run++) {
    await queryView(bench, 'live', live, expected);
    await queryView(bench, 'reviewable', ours, expected);
  }
  // A load of the reference data bears on every task, so the server compares them all with the live facts.
  await drift.of(async () => {
    await bench.feed.postFile('servers/Risk/stores/Books/loads', bench.path('books.csv'));
    await bench.server.idle();
  });
  await queryView(bench, 'reviewable', apart, expected);

  const work = `Reviewable view, ${tasks.length} tasks and ${count(tasks.length * ADJUSTMENTS_PER_TASK)} adjustments`;
  return [
    line(work, ours, 'the live view', live.medianMs, { atMost: 2 }),
    line('The same, after a load of reference data', apart, 'the live view', live.medianMs),
    line('Compare those tasks with that load', drift, 'the live view', live.medianMs),
    line('Start one of those tasks', starts, 'the live view', live.medianMs),
    line(`Make its ${ADJUSTMENTS_PER_TASK} adjustments`, adjusting, 'the live view', live.medianMs),
  ];
}

async function publishTasks(bench, controller) {
  const shared = { workflowType: '4-eyes', startDate: DATE, endDate: DATE, server: 'Risk', cube: 'Exposure' };
  for (let desk = 0; desk < bench.size.desks; desk++) {
    const { id } = await controller.post('sign-off/definitions', {
      ...shared,
      name: `D${desk}`,
      scope: `Desk=D${desk}`,
    });
    await controller.post(`sign-off/definitions/${id}/actions`, { action: 'PUBLISH' });
  }
  const { items } = await controller.get(`sign-off/tasks?asOfDate=${DATE}&pageSize=1000`);
  assert.equal(items.length, bench.size.desks);
  return items;
}

/** Each is spread over a fifth of its desk's trades. */
function addOns() {
  return Array.from({ length: ADJUSTMENTS_PER_TASK }, (_, at) => ({
    type: 'ADD_ON',
    location: `Currency=${CURRENCIES[at % CURRENCIES.length]}`,
    input: { value: `${1000 * (at + 1)}.25` },
    reason: 'A late trade',
  }));
}

async function queryView(bench, view, timings, expected) {
  const query = () => bench.query({ asOfDate: DATE, view, levels: ['Desk', 'Currency'], measures: ['MV'] });
  const lines = (rows, amount) =>
    rows.map((row) => `${row.Desk} ${row.Currency} ${plain(row[amount])}`).sort();
  for (const { rows } of await timings.ofEach(Array(QUERIES_PER_RUN).fill(query)))
    assert.deepEqual(lines(rows, 'MV'), lines(expected, view));
}
