import type { FieldType } from '../model/field-type.js';
import type { SqlDialect } from './sql-dialect.js';

/** The name of a batch: a whole number, as text. */
export type BatchId = string;

/** The column of every table that names each row's batch. The engine adds it and fills it. */
export const BATCH_COLUMN = '_batch';

export interface EngineColumn {
  readonly name: string;
  readonly type: FieldType;
}

export interface EngineTable {
  readonly name: string;
  readonly columns: readonly EngineColumn[];
}

/** Values as text: plain decimals, `YYYY-MM-DD`, `true` or `false`, and `;` within a vector. */
export type TextRow = readonly (string | null)[];

/** Some rows of an answer, as one list of values for each column. */
export type TextColumns = (string | null)[][];

/**
 * Rows with a table's columns by name: a `SELECT` in the engine's dialect, a `SELECT` in DuckDB's that reads files on this
 * machine, or the path of a Parquet file that any engine's `exportTo` wrote. A column that such a file lacks is NULL.
 */
export type BatchSource = string | { readonly duckDb: string } | { readonly parquet: string };

export interface RunOptions {
  /** Cancels the statement in the engine. The call then fails with the signal's reason. */
  readonly signal?: AbortSignal;
  /** The answer may not fit in memory. */
  readonly large?: boolean;
}

export interface ExportTarget {
  readonly path: string;
  readonly format: 'csv' | 'parquet';
  /** One ASCII character. */
  readonly separator?: string;
  readonly header?: boolean;
  /** The values are CSV cells already, and are written as they are, with nothing for NULL. */
  readonly verbatim?: boolean;
}

/** A columnar database that holds immutable batches. It needs no transactions. When it is down, calls give 503. */
export interface FactEngine {
  readonly dialect: SqlDialect;
  ping(): Promise<void>;
  /** Creates the table, or adds the columns that it lacks. A column whose type cannot follow is refused. */
  ensureTable(table: EngineTable): Promise<void>;
  /**
   * Stores rows as one batch, and returns their count.
   * The batch is held, durably, once this returns. Writing a batch that is held already changes nothing.
   */
  writeBatch(table: EngineTable, batch: BatchId, source: BatchSource, options?: RunOptions): Promise<number>;
  /** Those of the batches that the engine does not hold whole. */
  lacking(batches: readonly BatchId[]): Promise<BatchId[]>;
  /** A batch is lacking before the first of its rows goes. */
  dropBatches(table: string, batches: readonly BatchId[]): Promise<void>;
  /** The answer of a `SELECT`, a few thousand rows at a time. Select amounts through `dialect.text`. */
  stream(select: string, options?: RunOptions): AsyncIterable<TextColumns>;
  /** Writes the answer of a `SELECT` to a file, and returns the count of rows. */
  exportTo(select: string, target: ExportTarget, options?: RunOptions): Promise<number>;
  close(): Promise<void>;
}
