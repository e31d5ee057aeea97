import { groupBy } from 'countersign/platform/internal';
import { LRUCache } from 'lru-cache';
import { BATCH_COLUMN, type BatchId, type EngineTable, type TextRow } from '../fact-engine.js';
import { type ClickHouseConnection, DataGone } from './clickhouse-connection.js';
import { clickHouseDialect as sql } from './clickhouse-dialect.js';

export const MANIFEST: EngineTable = {
  name: '_batches',
  columns: [
    { name: 'table_name', type: { kind: 'string' } },
    { name: 'row_count', type: { kind: 'integer' } },
  ],
};

interface Entry {
  readonly batch: BatchId;
  readonly table: string;
  readonly rows: number;
}

const MOST_REMEMBERED = 200_000;

/** Knows which batches are held whole. An insert is not atomic, so a batch is listed only after its last row. */
export class ClickHouseManifest {
  /** A batch never changes, so its entry need not be read twice. An empty one has no rows to prove it, and is left out. */
  private readonly remembered = new LRUCache<BatchId, Entry>({ max: MOST_REMEMBERED });

  constructor(private readonly connection: ClickHouseConnection) {}

  async add(table: string, batch: BatchId, rows: number): Promise<void> {
    await this.connection.run(
      `INSERT INTO ${MANIFEST.name} (${BATCH_COLUMN}, table_name, row_count) SELECT ${BigInt(batch)}, ${sql.literal(table)}, ${rows}`,
    );
  }

  /** The rows of each batch that is held. They are counted each time, because ClickHouse can lose a part by itself. */
  async held(batches: readonly BatchId[]): Promise<Map<BatchId, number>> {
    const entries = await this.entriesOf([...new Set(batches)]);
    const counted = await Promise.all(
      [...groupBy(entries, ({ table }) => table)].map(async ([table, ofTable]) => {
        const counts = await this.countRows(
          table,
          ofTable.map(({ batch }) => batch),
        );
        return ofTable.filter(({ batch, rows }) => (counts.get(batch) ?? 0) === rows);
      }),
    );
    const held = new Map(counted.flat().map(({ batch, rows }) => [batch, rows]));
    for (const { batch } of entries) if (!held.has(batch)) this.remembered.delete(batch);
    return held;
  }

  /** A batch with no rows in the table is left out. */
  async countRows(table: string, batches: readonly BatchId[]): Promise<Map<BatchId, number>> {
    const select = `SELECT ${BATCH_COLUMN}, count() FROM ${sql.name(table)}`;
    const rows = await this.among(batches, select, ` GROUP BY ${BATCH_COLUMN}`);
    return new Map(rows.map(([batch, count]) => [String(batch), Number(count)]));
  }

  private async entriesOf(batches: readonly BatchId[]): Promise<Entry[]> {
    const known = batches.flatMap((batch) => this.remembered.get(batch) ?? []);
    const listed = await this.among(
      batches.filter((batch) => !this.remembered.has(batch)),
      `SELECT DISTINCT ${BATCH_COLUMN}, table_name, row_count FROM ${MANIFEST.name}`,
    );
    const read = listed.map(([batch, table, rows]) => ({
      batch: String(batch),
      table: String(table),
      rows: Number(rows),
    }));
    for (const entry of read) if (entry.rows > 0) this.remembered.set(entry.batch, entry);
    return [...known, ...read];
  }

  private async among(batches: readonly BatchId[], select: string, rest = ''): Promise<TextRow[]> {
    if (batches.length === 0) return [];
    try {
      return await this.connection.rows(
        `${select} WHERE ${BATCH_COLUMN} IN (${batches.map(BigInt).join(', ')})${rest}`,
      );
    } catch (error) {
      if (error instanceof DataGone) return [];
      throw error;
    }
  }
}
