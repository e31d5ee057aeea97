import type { BatchId } from './fact-engine.js';
import type { Field } from '../model/model.js';

/** A `SELECT`, with every batch that it reads. If the engine lacks one of them the answer is 503. */
export interface Relation {
  readonly sql: string;
  readonly batches: readonly BatchId[];
}

/** How many facts a row counts for: 1 if it was loaded, and 1, 0 or -1 in a view. */
export const WEIGHT_COLUMN = '_weight';

const AMOUNT_PREFIX = '_amount.';

/**
 * The column from which measures add a field up. Live, it equals the field. A view's row may carry a fact's value to
 * be grouped or filtered by, and yet add another amount, or none.
 */
export function amountColumn(field: Field): string {
  return AMOUNT_PREFIX + field.column;
}

/** The field's own column behind an `amountColumn`, or nothing for any other column. */
export function amountSource(column: string): string | undefined {
  return column.startsWith(AMOUNT_PREFIX) ? column.slice(AMOUNT_PREFIX.length) : undefined;
}

/** The rows of all the relations, which have the same columns. */
export function unionOf(relations: readonly Relation[]): Relation {
  return {
    sql: relations.map(({ sql }) => `(${sql})`).join(' UNION ALL '),
    batches: relations.flatMap(({ batches }) => batches),
  };
}
