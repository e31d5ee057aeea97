import type { FieldType } from '../model/field-type.js';
import type { EngineColumn, TextRow } from './fact-engine.js';

/** All the SQL that differs between engines. Arguments named `value`, `vector` or `select` are SQL already. */
export interface SqlDialect {
  /** A table's or a column's name, quoted. */
  name(name: string): string;
  type(type: FieldType): string;
  /** The only way in which a user's text enters SQL. It is a string unless a type is given. */
  literal(text: string | null, type?: FieldType): string;
  /** A `SELECT` of the given rows, of which there may be none. */
  rows(columns: readonly EngineColumn[], rows: readonly TextRow[]): string;
  /** A value as the text of a `TextRow`, with no needless zeros. */
  text(value: string, type: FieldType): string;
  /** Whether a text value holds the given text, whatever the case of either. */
  contains(value: string, text: string): string;
  /** A number as a decimal that sums exactly. A `wide` one can be multiplied with no overflow. */
  exact(value: string, type: FieldType, wide?: boolean): string;
  /** Whether a regular expression in RE2's syntax matches anywhere in a text. It takes linear time. */
  matches(value: string, pattern: string): string;
  /** Whether it matches all of the text. DuckDB tells that far faster than `matches` with anchors. */
  matchesWhole(value: string, pattern: string): string;
  /** Keeps one row of each partition: the first by `order`. */
  firstOfEach(select: string, partition: readonly string[], order: string): string;
  /** The rows of a tree, with the text columns `levels` added: the path from the root, its last node repeated. */
  withTreePaths(select: string, tree: TreeColumns, levels: readonly string[]): string;
  /** The rows of a tree that no root leads to: those on a cycle, or under one. */
  unrooted(select: string, tree: TreeColumns): string;
  vectorLength(vector: string): string;
  /** Elements count from 1. Past the end there is NULL. */
  vectorElement(vector: string, position: string): string;
  /** The value of that rank, counted from 1 at the lowest. NULLs come last. */
  lowest(values: readonly string[], rank: string): string;
  sumOfLowest(values: readonly string[], count: string): string;
  negatedVector(vector: string): string;
  /** An aggregate: vectors of one length and type, added element by element. It ignores NULLs, as `sum` does. */
  vectorSum(vector: string, type: FieldType): string;
  /** Division of whole numbers, rounded down. */
  quotient(dividend: string, divisor: string): string;
}

/** Names, not SQL. */
export interface TreeColumns {
  readonly child: string;
  readonly parent: string;
  readonly asOfField?: string;
}
