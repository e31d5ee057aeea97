import assert from 'node:assert/strict';

/** Decimal text with no needless zeros, as the server writes it. */
export function plain(amount) {
  return amount?.includes('.') ? amount.replace(/\.?0*$/, '') : amount;
}

/** Every result of an evaluation must be one that the baseline gives, and none may be missing. */
export async function checkResults(client, evaluation, expected) {
  const lineOf = ({ limitId, location, value, limitValue, headroom, status }) =>
    [limitId, location, plain(value), limitValue, plain(headroom), status].join(' ');
  const awaited = new Map(expected.map((result) => [lineOf(result), result.utilization]));
  for await (const result of client.items(`evaluations/${evaluation.id}/results`)) {
    const line = lineOf(result);
    assert(awaited.has(line), `The baseline has no such result: ${line}`);
    // The baseline divides in floating point.
    assert(Math.abs(result.utilization - awaited.get(line)) < 1e-8, `The utilization is wrong in: ${line}`);
    awaited.delete(line);
  }
  assert.equal(awaited.size, 0, `The evaluation lacks: ${awaited.keys().next().value}`);
  checkCounts(evaluation, expected);
}

export function checkCounts(evaluation, expected) {
  const counts = { PASS: 0, WARNING: 0, BREACH: 0, NO_DATA: 0, ERROR: 0 };
  for (const { status } of expected) counts[status]++;
  assert.deepEqual(evaluation.counts, counts);
  assert.deepEqual(evaluation.warnings, []);
}
