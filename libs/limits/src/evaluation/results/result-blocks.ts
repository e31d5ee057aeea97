import type { CopyValue } from 'countersign/platform/internal';
import type { Bind } from '../../common/bind.js';
import type { PlaceResult } from '../../rules/place-judge.js';
import { placeConditions } from './place-filter.js';
import type { ResultFilter } from './result-query.dto.js';

// Results are written once, read in order and removed together. So a row holds a block of them, column by column: a
// large evaluation costs hundreds of rows and index entries, not hundreds of thousands.

const BLOCK_SIZE = 1000;
const NULL = 'NULL';
const QUOTED = /["\\]/;

export const RESULT_BLOCKS = `limit_result_block (part_id, last_position, size, limit_ids, locations,
  measured_values, limit_values, headrooms, utilizations, statuses, errors, detail_indexes)`;

/** One row `result` for each result of the `block`, numbered `ordinal` from 1. */
export const RESULTS_OF_BLOCK = `
  unnest(block.limit_ids, block.locations, block.measured_values, block.limit_values, block.headrooms,
         block.utilizations, block.statuses, block.errors, block.detail_indexes)
  WITH ORDINALITY AS result (limit_id, location, value, limit_value, headroom, utilization, status, error,
         detail_index, ordinal)`;

/** The fields of a `ResultRow`, from `result`. */
export const RESULT_COLUMNS = `result.limit_id AS "limitId", result.location, result.value,
  result.limit_value AS "limitValue", result.headroom, result.utilization, result.status, result.error,
  result.detail_index AS "detailIndex"`;

export const RESULT_PLACE = {
  limitId: 'result.limit_id',
  location: 'result.location',
  locations: 'block.locations',
} as const;

/** From 1, within its part. */
export const RESULT_POSITION = '(block.last_position - block.size + result.ordinal)::integer';

/** A test on the block comes with the tests on a result where it can, so that most blocks are never unpacked. */
export function resultConditions(filter: ResultFilter, bind: Bind): string[] {
  const { status, limitId, location } = filter;
  return [
    ...(status ? [`block.statuses && ${bind(status)} AND result.status = ANY(${bind(status)})`] : []),
    ...(limitId ? [`${bind(limitId)} = ANY(block.limit_ids)`] : []),
    ...(location ? [`${bind(location)} = ANY(block.locations)`] : []),
    ...placeConditions(filter, 'result', bind),
  ];
}

export function* resultBlocks(
  partId: string,
  results: readonly PlaceResult[],
  detailIndexes: readonly number[],
): Generator<CopyValue[]> {
  for (let start = 0; start < results.length; start += BLOCK_SIZE) {
    const block = results.slice(start, start + BLOCK_SIZE);
    const indexes = detailIndexes.slice(start, start + BLOCK_SIZE);
    const errors = block.map((result) => result.error);
    yield [
      partId,
      start + block.length,
      block.length,
      textArray(block.map((result) => result.limitId)),
      textArray(block.map((result) => result.location)),
      plainArray(block.map((result) => result.value ?? NULL)),
      plainArray(block.map((result) => result.limitValue)),
      plainArray(block.map((result) => result.headroom ?? NULL)),
      plainArray(block.map((result) => result.utilization ?? NULL)),
      plainArray(block.map((result) => result.status)),
      errors.some((error) => error !== null)
        ? plainArray(errors.map((error) => (error === null ? NULL : `"${escape(error)}"`)))
        : null,
      indexes.some((index) => index > 0) ? plainArray(indexes) : null,
    ];
  }
}

function plainArray(elements: readonly (string | number)[]): string {
  return `{${elements.join(',')}}`;
}

/** One look at all the texts together shows that, as a rule, none needs an escape. */
function textArray(texts: readonly string[]): string {
  const escaped = QUOTED.test(texts.join('')) ? texts.map(escape) : texts;
  return `{"${escaped.join('","')}"}`;
}

function escape(text: string): string {
  return text.replace(/["\\]/g, '\\$&');
}
