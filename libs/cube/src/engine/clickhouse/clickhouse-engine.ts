import { randomUUID } from 'node:crypto';
import { mkdir, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { ClickHouseAddress } from '../../model/model.js';
import type { DuckDbOptions } from '../duckdb/duckdb-database.js';
import { parquetFile, parquetRows } from '../duckdb/duckdb-dialect.js';
import { DuckDbEngine } from '../duckdb/duckdb-engine.js';
import { Semaphore } from '../semaphore.js';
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
import { collectRows } from '../text-rows.js';
import { ClickHouseConnection } from './clickhouse-connection.js';
import { clickHouseDialect as sql, isStoredAsText } from './clickhouse-dialect.js';
import { ClickHouseManifest, MANIFEST } from './clickhouse-manifest.js';
import { ClickHouseTables } from './clickhouse-tables.js';

/** Facts in ClickHouse, which several servers can share. A local DuckDB reads and writes files, and Parquet goes between. */
export class ClickHouseEngine implements FactEngine {
  readonly dialect = sql;
  private readonly tables: ClickHouseTables;
  private readonly manifest: ClickHouseManifest;
  /** By table, the description that it was last aligned with. */
  private readonly aligned = new Map<string, string>();
  private readonly insertions = new Map<string, Semaphore>();

  private constructor(
    private readonly connection: ClickHouseConnection,
    private readonly files: DuckDbEngine,
    private readonly scratch: string,
  ) {
    this.tables = new ClickHouseTables(connection);
    this.manifest = new ClickHouseManifest(connection);
  }

  /** It opens while ClickHouse is down too. The folder `scratch` is emptied. */
  static async open(
    address: ClickHouseAddress,
    scratch: string,
    options?: DuckDbOptions,
  ): Promise<ClickHouseEngine> {
    await rm(scratch, { recursive: true, force: true });
    await mkdir(scratch, { recursive: true, mode: 0o700 });
    const files = await DuckDbEngine.open(join(scratch, 'files.duckdb'), options);
    return new ClickHouseEngine(new ClickHouseConnection(address), files, scratch);
  }

  ping(): Promise<void> {
    return this.connection.ping();
  }

  async ensureTable(table: EngineTable): Promise<void> {
    const description = JSON.stringify(table.columns);
    if (this.aligned.get(table.name) === description) return;
    await this.tables.align(table);
    this.aligned.set(table.name, description);
  }

  async writeBatch(
    table: EngineTable,
    batch: BatchId,
    source: BatchSource,
    { signal }: RunOptions = {},
  ): Promise<number> {
    const heldRows = (await this.manifest.held([batch])).get(batch);
    if (heldRows !== undefined) return heldRows;
    // ClickHouse may have come back empty since the tables were last seen.
    await this.tables.align(MANIFEST);
    await this.tables.align(table);
    // An earlier attempt may have left rows, and may even be adding more.
    await this.connection.kill(this.writerOf(batch));
    await this.dropBatches(table.name, [batch]);
    await this.insert(table, batch, source, signal);
    const rows = (await this.manifest.countRows(table.name, [batch])).get(batch) ?? 0;
    await this.oneAtATime(MANIFEST, () => this.manifest.add(table.name, batch, rows));
    return rows;
  }

  async lacking(batches: readonly BatchId[]): Promise<BatchId[]> {
    const held = await this.manifest.held(batches);
    return batches.filter((batch) => !held.has(batch));
  }

  async dropBatches(table: string, batches: readonly BatchId[]): Promise<void> {
    for (const each of [MANIFEST.name, table]) {
      const present = [...(await this.manifest.countRows(each, batches)).keys()];
      if (present.length > 0) await this.tables.deleteRows(each, present);
    }
  }

  stream(select: string, { signal }: RunOptions = {}): AsyncIterable<TextColumns> {
    return this.connection.stream(select, signal);
  }

  async exportTo(select: string, target: ExportTarget, options: RunOptions = {}): Promise<number> {
    const download = async (path: string): Promise<string> => {
      await this.connection.download(`${select} FORMAT Parquet`, path, options.signal);
      return parquetFile(path);
    };
    if (target.format === 'csv')
      return this.withScratchFile(async (path) =>
        this.files.exportTo(`FROM ${await download(path)}`, target, options),
      );
    const [count] = await collectRows(
      this.files.stream(`SELECT count(*) FROM ${await download(target.path)}`),
    );
    return Number(count?.[0]);
  }

  async close(): Promise<void> {
    await Promise.all([this.connection.close(), this.files.close()]);
  }

  private async insert(
    table: EngineTable,
    batch: BatchId,
    source: BatchSource,
    signal?: AbortSignal,
  ): Promise<void> {
    const columns = table.columns.map(({ name }) => sql.name(name)).join(', ');
    const insert = `INSERT INTO ${sql.name(table.name)} (${BATCH_COLUMN}, ${columns}) SELECT ${BigInt(batch)}, ${columns}`;
    const options = { signal, id: this.writerOf(batch) };
    if (typeof source === 'string')
      return this.oneAtATime(table, () =>
        this.connection.run(`${insert} FROM (${source}) AS written`, options),
      );

    const select = 'duckDb' in source ? source.duckDb : parquetRows(source.parquet, table.columns);
    const structure = table.columns.map(({ name, type }) => `${sql.name(name)} ${sql.type(type)}`).join(', ');
    const upload = `${insert} FROM input(${sql.literal(structure)}) FORMAT Parquet`;
    await this.withScratchFile(async (path) => {
      await this.files.exportTo(this.asStored(table, select), { path, format: 'parquet' }, { signal });
      await this.oneAtATime(table, async () => {
        const data = (await open(path)).createReadStream();
        await this.connection.run(upload, { ...options, data }).finally(() => data.destroy());
      });
    });
  }

  private asStored(table: EngineTable, select: string): string {
    const { dialect } = this.files;
    const values = table.columns.map(({ name, type }) => {
      const value = `read.${dialect.name(name)}`;
      return `${isStoredAsText(type) ? dialect.text(value, type) : value} AS ${dialect.name(name)}`;
    });
    return `SELECT ${values.join(', ')} FROM (${select}) AS read`;
  }

  private writerOf(batch: BatchId): string {
    return `countersign:${this.connection.address.database}:${batch}`;
  }

  /** A replicated table refuses an insert while another awaits its quorum. */
  private oneAtATime(table: EngineTable, insert: () => Promise<void>): Promise<void> {
    if (!this.connection.address.cluster) return insert();
    const semaphore = this.insertions.get(table.name) ?? new Semaphore(1);
    this.insertions.set(table.name, semaphore);
    return semaphore.run(insert);
  }

  private async withScratchFile<Result>(work: (path: string) => Promise<Result>): Promise<Result> {
    const path = join(this.scratch, `${randomUUID()}.parquet`);
    try {
      return await work(path);
    } finally {
      await rm(path, { force: true });
    }
  }
}
