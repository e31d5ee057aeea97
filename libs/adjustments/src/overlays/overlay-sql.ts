import {
  amountSource,
  BATCH_COLUMN,
  type BatchId,
  type EngineTable,
  type Field,
  identityOf,
  type Relation,
  type SqlDialect,
  type Store,
  unionOf,
  WEIGHT_COLUMN,
} from 'countersign/cube/internal';
import { DATA_LOAD, UNADJUSTED } from '../executions/source-tagging.js';
import {
  changesTable,
  COUNT,
  frozenTable,
  INPUT_TYPE,
  MOVED_FIELD,
  type OverlayBatches,
  PRESENCE,
  SIGN,
  SOURCE,
} from './overlay-tables.js';

export interface ClaimingBatches extends OverlayBatches {
  readonly claimingBatches: readonly BatchId[];
}

/** The SQL that reads one store's overlays. A column is a table's own, an `amountColumn`, or the weight. */
export class OverlaySql {
  constructor(
    readonly dialect: SqlDialect,
    readonly store: Store,
  ) {}

  /** The columns of the as-of date and the key. */
  get identity(): string[] {
    return identityOf(this.store);
  }

  /** Names as a list, each under the alias if one is given. */
  list(columns: readonly string[], alias?: string): string {
    return columns.map((column) => (alias ? `${alias}.` : '') + this.dialect.name(column)).join(', ');
  }

  /** Every row of some overlays, of which there is at least one. */
  rows(overlays: readonly OverlayBatches[], columns: readonly string[]): Relation {
    const frozen = overlays.map(({ frozenBatch }) => frozenBatch);
    const changes = overlays.flatMap(({ changeBatches }) => changeBatches);
    return unionOf([...this.frozen(frozen, columns), ...this.changes(changes, columns)]);
  }

  /** The frozen rows alone of some overlays, of which there is at least one. */
  frozenRows(overlays: readonly OverlayBatches[], columns: readonly string[]): Relation {
    const batches = overlays.map(({ frozenBatch }) => frozenBatch);
    return unionOf(this.frozen(batches, columns));
  }

  /** This and `changes` give no relation for no batches. */
  frozen(batches: readonly BatchId[], columns: readonly string[]): Relation[] {
    const constants = new Map([
      [SOURCE, this.dialect.literal(UNADJUSTED)],
      [INPUT_TYPE, this.dialect.literal(DATA_LOAD)],
      [MOVED_FIELD, this.dialect.literal(null)],
      ...[SIGN, PRESENCE, COUNT, WEIGHT_COLUMN].map((column) => [column, '1'] as const),
    ]);
    const valueOf = (column: string): string =>
      constants.get(column) ?? this.dialect.name(amountSource(column) ?? column);
    return this.scan(frozenTable(this.store), batches, columns, valueOf);
  }

  changes(batches: readonly BatchId[], columns: readonly string[]): Relation[] {
    return this.scan(changesTable(this.store), batches, columns, (column) => {
      const field = this.amountField(column);
      return field ? this.changedAmount(field) : this.dialect.name(column === WEIGHT_COLUMN ? COUNT : column);
    });
  }

  /** The date, key and further columns of each fact that the overlays hold, and that so counts nowhere else. */
  claims(overlays: readonly ClaimingBatches[], further: readonly string[] = []): Relation | undefined {
    if (overlays.length === 0) return undefined;
    const columns = [...this.identity, ...further];
    const frozen = this.frozen(
      overlays.map(({ frozenBatch }) => frozenBatch),
      columns,
    );
    const brought = this.changes(
      overlays.flatMap(({ claimingBatches }) => claimingBatches),
      [...columns, COUNT],
    );
    const real = ({ sql, batches }: Relation): Relation => ({
      sql: `SELECT ${this.list(columns)} FROM (${sql}) AS brought WHERE ${COUNT} = 1`,
      batches,
    });
    return unionOf([...frozen, ...brought.map(real)]);
  }

  /** The condition that two aliases agree on some columns. */
  same(columns: readonly string[], one: string, other: string): string {
    return columns
      .map((column) => `${this.list([column], one)} = ${this.list([column], other)}`)
      .join(' AND ');
  }

  /** The condition that two aliases differ in any of some columns, where empty equals empty. */
  differ(columns: readonly string[], one: string, other: string): string {
    return columns
      .map((column) => `${this.list([column], one)} IS DISTINCT FROM ${this.list([column], other)}`)
      .join(' OR ');
  }

  /**
   * The condition that a row of `others` agrees with the row `alias` on some columns, none of which may be empty.
   * A correlated `EXISTS` takes several times as long.
   */
  isAmong(columns: readonly string[], alias: string, others: string): string {
    return `(${this.list(columns, alias)}) IN (SELECT ${this.list(columns, 'other')} FROM (${others}) AS other)`;
  }

  /** The facts whose date and key are not claimed. They must have those columns. */
  unclaimed(facts: Relation, claims: Relation | undefined): Relation {
    if (!claims) return facts;
    return {
      sql: `SELECT * FROM (${facts.sql}) AS fact WHERE NOT ${this.isAmong(this.identity, 'fact', claims.sql)}`,
      batches: [...facts.batches, ...claims.batches],
    };
  }

  /** The field behind an `amountColumn`. */
  amountField(column: string): Field | undefined {
    const source = amountSource(column);
    return source === undefined ? undefined : this.store.reachable.find((field) => field.column === source);
  }

  private changedAmount({ column, type }: Field): string {
    const value = this.dialect.name(column);
    const isCarried = `${MOVED_FIELD} IS NULL OR ${MOVED_FIELD} = ${this.dialect.literal(column)}`;
    if (!isAmount(type)) return `CASE WHEN ${isCarried} THEN ${value} END`;
    const negated = type.kind === 'vector' ? this.dialect.negatedVector(value) : `-${value}`;
    return `CASE WHEN ${isCarried} THEN CASE WHEN ${SIGN} < 0 THEN ${negated} ELSE ${value} END END`;
  }

  private scan(
    table: EngineTable,
    batches: readonly BatchId[],
    columns: readonly string[],
    valueOf: (column: string) => string,
  ): Relation[] {
    if (batches.length === 0) return [];
    const values = columns.map((column) => `${valueOf(column)} AS ${this.dialect.name(column)}`);
    const from = `${this.dialect.name(table.name)} WHERE ${BATCH_COLUMN} IN (${batches.join(', ')})`;
    return [{ sql: `SELECT ${values.join(', ')} FROM ${from}`, batches }];
  }
}

export function isAmount({ kind }: Field['type']): boolean {
  return kind === 'decimal' || kind === 'integer' || kind === 'double' || kind === 'vector';
}
