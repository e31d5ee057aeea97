import { BATCH_COLUMN, type BatchId, type EngineColumn, type EngineTable } from '../fact-engine.js';
import { checkTypeChange } from '../type-change.js';
import { type ClickHouseConnection, DataGone } from './clickhouse-connection.js';
import { clickHouseDialect as sql } from './clickhouse-dialect.js';

/** A batch is named for the microsecond of its lease, so this gives one partition a day. */
const LAYOUT = `PARTITION BY intDiv(${BATCH_COLUMN}, 86400000000) ORDER BY ${BATCH_COLUMN}`;
const DURABLE = 'fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1';

type Statements = Pick<ClickHouseConnection, 'address' | 'onCluster' | 'run' | 'rows' | 'createDatabase'>;

/** Makes and changes tables. On a cluster, each is a Distributed table over a replicated one on every node. */
export class ClickHouseTables {
  constructor(private readonly connection: Statements) {}

  /** Creates a table, or brings it in line with its description where no stored value would change. */
  async align(table: EngineTable): Promise<void> {
    const stored = await this.columnsOf(table.name);
    if (stored.size === 0) return this.create(table);
    for (const column of table.columns) {
      const [name, had] = [sql.name(column.name), stored.get(column.name)];
      if (had === describe(column)) continue;
      if (had !== undefined) {
        const values = `SELECT 1 FROM ${sql.name(table.name)} WHERE ${name} IS NOT NULL LIMIT 1`;
        if ((await this.connection.rows(values)).length > 0)
          checkTypeChange(column.name, had, describe(column));
      }
      const twin = [...stored.keys()].find((each) => each.toLowerCase() === column.name.toLowerCase());
      if (had === undefined && twin !== undefined) {
        await this.alter(table.name, `RENAME COLUMN IF EXISTS ${sql.name(twin)} TO ${name}`);
        return this.align(table);
      }
      await this.alter(
        table.name,
        `${had === undefined ? 'ADD COLUMN IF NOT EXISTS' : 'MODIFY COLUMN'} ${define(column)}`,
      );
    }
  }

  async deleteRows(table: string, batches: readonly BatchId[]): Promise<void> {
    const { onCluster } = this.connection;
    const ids = batches.map(BigInt).join(', ');
    await this.connection.run(
      `DELETE FROM ${this.local(table)}${onCluster} WHERE ${BATCH_COLUMN} IN (${ids})`,
    );
  }

  /** Each column's type in the model, which its comment keeps: a text, a date and a vector are all stored alike. */
  private async columnsOf(table: string): Promise<Map<string, string>> {
    const select = `SELECT name, comment FROM system.columns WHERE database = currentDatabase() AND table = ${sql.literal(table)}`;
    const rows = await this.connection.rows(select).catch(async (error: unknown) => {
      if (!(error instanceof DataGone)) throw error;
      await this.connection.createDatabase();
      return [];
    });
    return new Map(rows.map(([name, comment]) => [name ?? '', comment ?? '']));
  }

  private async create(table: EngineTable): Promise<void> {
    const { onCluster, address } = this.connection;
    const create = (name: string, engine: string): Promise<void> =>
      this.connection.run(
        `CREATE TABLE IF NOT EXISTS ${name}${onCluster} (${BATCH_COLUMN} Int64, ${table.columns.map(define).join(', ')}) ENGINE = ${engine}`,
      );
    if (!address.cluster) return create(sql.name(table.name), `MergeTree ${LAYOUT} SETTINGS ${DURABLE}`);
    // Equal blocks are no retries here: a store with no key may repeat its rows, and a lost batch is written again.
    await create(
      this.local(table.name),
      `ReplicatedMergeTree ${LAYOUT} SETTINGS ${DURABLE}, replicated_deduplication_window = 0`,
    );
    const target = [address.cluster, address.database, localName(table.name)].map((each) =>
      sql.literal(each),
    );
    await create(sql.name(table.name), `Distributed(${target.join(', ')}, rand())`);
  }

  /** The Distributed table comes last, since `columnsOf` takes it as the sign that the change is made. */
  private async alter(table: string, change: string): Promise<void> {
    for (const name of new Set([this.local(table), sql.name(table)])) {
      await this.connection.run(`ALTER TABLE ${name}${this.connection.onCluster} ${change}`);
    }
  }

  private local(table: string): string {
    return sql.name(this.connection.address.cluster ? localName(table) : table);
  }
}

function localName(table: string): string {
  return `local:${table}`;
}

function describe({ type }: EngineColumn): string {
  return type.kind === 'decimal' ? `DECIMAL(${type.precision},${type.scale})` : type.kind;
}

function define(column: EngineColumn): string {
  return `${sql.name(column.name)} ${sql.type(column.type)} COMMENT ${sql.literal(describe(column))}`;
}
