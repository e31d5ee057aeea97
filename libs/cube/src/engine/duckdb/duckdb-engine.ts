import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DuckDBDataChunk, DuckDBValue } from '@duckdb/node-api';
import { UnavailableProblem } from 'countersign/platform/internal';
import {
  BATCH_COLUMN,
  type BatchId,
  type BatchSource,
  type EngineTable,
  type ExportTarget,
  type FactEngine,
  type RunOptions,
  type TextColumns,
} from '../fact-engine.js';
import { DuckDbDatabase, type DuckDbOptions } from './duckdb-database.js';
import { duckDbDialect as sql, parquetRows } from './duckdb-dialect.js';
import { alignTable, surveyTables } from './duckdb-tables.js';
import { Semaphore } from '../semaphore.js';

/** Lists the batches that are held whole. */
const MANIFEST = '_batches';

/** Facts in one DuckDB file, which this process alone owns. */
export class DuckDbEngine implements FactEngine {
  readonly dialect = sql;
  /** By table, the description that it was last aligned with. */
  private readonly aligned = new Map<string, string>();
  private readonly schemaChanges = new Semaphore(1);

  private constructor(
    private readonly database: DuckDbDatabase,
    /** The manifest: each batch's count of rows. */
    private readonly held: Map<BatchId, number>,
  ) {}

  /** `:memory:` gives an engine that keeps nothing. */
  static async open(path: string, options: DuckDbOptions = { concurrency: 3 }): Promise<DuckDbEngine> {
    const database = await DuckDbDatabase.open(path, options);
    try {
      const manifest = await database.use(async (connection) => {
        await connection.run(
          `CREATE TABLE IF NOT EXISTS ${MANIFEST} (id BIGINT PRIMARY KEY, row_count BIGINT)`,
        );
        return (await connection.runAndReadAll(`FROM ${MANIFEST}`)).getRows() as [bigint, bigint][];
      });
      // The database remembers any damage that this meets, and then opens as down.
      const counts = await database.use(surveyTables).catch((error: unknown) => {
        if (!(error instanceof UnavailableProblem)) throw error;
      });
      const listed = manifest.map(([id, rows]) => [String(id), Number(rows)] as const);
      const whole = listed.filter(([id, rows]) => !counts || (counts.get(id) ?? 0) === rows);
      return new DuckDbEngine(database, new Map(whole));
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  ping(): Promise<void> {
    return this.database.ping();
  }

  async ensureTable(table: EngineTable): Promise<void> {
    const description = JSON.stringify(table.columns);
    if (this.aligned.get(table.name) === description) return;
    await this.schemaChanges.run(() => this.database.use((connection) => alignTable(connection, table)));
    this.aligned.set(table.name, description);
  }

  async writeBatch(
    table: EngineTable,
    batch: BatchId,
    source: BatchSource,
    options: RunOptions = {},
  ): Promise<number> {
    const heldRows = this.held.get(batch);
    if (heldRows !== undefined) return heldRows;
    this.database.checkFile();
    const columns = table.columns.map(({ name }) => sql.name(name)).join(', ');
    const rows = await this.database.use(async (connection) => {
      await connection.run('BEGIN');
      const { rowsChanged } = await connection.run(
        `INSERT INTO ${sql.name(table.name)} (${BATCH_COLUMN}, ${columns})
         SELECT ${BigInt(batch)}, ${columns} FROM (${selectOf(source, table)})`,
      );
      await connection.run(`INSERT INTO ${MANIFEST} VALUES (${BigInt(batch)}, ${rowsChanged}); COMMIT`);
      return rowsChanged;
    }, options.signal);
    this.held.set(batch, rows);
    return rows;
  }

  lacking(batches: readonly BatchId[]): Promise<BatchId[]> {
    return new Promise((resolve) => {
      this.database.checkOpen();
      resolve(batches.filter((batch) => !this.held.has(batch)));
    });
  }

  async dropBatches(table: string, batches: readonly BatchId[]): Promise<void> {
    if (batches.length === 0) return;
    for (const batch of batches) this.held.delete(batch);
    const ids = batches.map(BigInt).join(', ');
    await this.database.use(async (connection) => {
      const found = await connection.run(`FROM duckdb_tables() WHERE table_name = ${sql.literal(table)}`);
      const dropRows =
        found.rowCount > 0 ? `DELETE FROM ${sql.name(table)} WHERE ${BATCH_COLUMN} IN (${ids});` : '';
      await connection.run(`BEGIN; DELETE FROM ${MANIFEST} WHERE id IN (${ids}); ${dropRows} COMMIT`);
    });
  }

  async *stream(select: string, { signal, large }: RunOptions = {}): AsyncIterable<TextColumns> {
    if (large) return yield* this.streamThroughDisk(select, signal);
    const result = await this.database.use((connection) => connection.run(select), signal);
    for (let index = 0; index < result.chunkCount; index++) {
      if (index > 0) await nextTurn();
      signal?.throwIfAborted();
      yield columnsOf(result.getChunk(index));
    }
  }

  exportTo(select: string, target: ExportTarget, { signal }: RunOptions = {}): Promise<number> {
    const { path, format, separator = ',', header = true, verbatim } = target;
    // DuckDB writes only the first byte of a longer one, and one outside ASCII stops the whole database.
    if (Buffer.byteLength(separator) !== 1)
      return Promise.reject(new Error(`The separator "${separator}" is not one ASCII character.`));
    const quoting = verbatim ? `, QUOTE '', ESCAPE ''` : '';
    const options =
      format === 'csv' ? `csv, HEADER ${header}, DELIMITER ${sql.literal(separator)}${quoting}` : 'parquet';
    const copy = `COPY (${select}) TO ${sql.literal(path)} (FORMAT ${options})`;
    return this.database.use(async (connection) => (await connection.run(copy)).rowsChanged, signal);
  }

  close(): Promise<void> {
    return this.database.close();
  }

  /**
   * A stream that fails half way looks like one that ended. So the answer goes into a temporary table first, which
   * can spill to disk, and its rows are counted on the way out.
   */
  private async *streamThroughDisk(select: string, signal?: AbortSignal): AsyncIterable<TextColumns, void> {
    const connection = await this.database.connect();
    try {
      const created = await this.database.step(
        connection,
        () => connection.runAndReadAll(`CREATE TEMP TABLE answer AS ${select}`),
        signal,
      );
      let awaited = Number(created.value(0, 0));
      const fetchChunk = await this.database.stream(connection, 'FROM answer', signal);
      while (awaited > 0) {
        const chunk = await fetchChunk();
        signal?.throwIfAborted();
        if (!chunk?.rowCount) throw new UnavailableProblem('The fact engine broke off its answer.');
        awaited -= chunk.rowCount;
        yield columnsOf(chunk);
      }
    } finally {
      await this.database.disconnect(connection);
    }
  }
}

function selectOf(source: BatchSource, { columns }: EngineTable): string {
  if (typeof source === 'string') return source;
  return 'duckDb' in source ? source.duckDb : parquetRows(source.parquet, columns);
}

function columnsOf(chunk: DuckDBDataChunk): TextColumns {
  const asText = (value: DuckDBValue): string | null => (value === null ? null : String(value));
  return chunk.getColumns().map((values) => values.map(asText));
}
