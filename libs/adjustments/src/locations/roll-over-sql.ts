import type { Relation } from 'countersign/cube/internal';
import type { Overlay } from '../overlays/freeze.entity.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import {
  changesTable,
  COUNT,
  DATE,
  FACT,
  INPUT_TYPE,
  PRESENCE,
  SIGN,
  SOURCE,
  TARGET,
} from '../overlays/overlay-tables.js';

export interface RollOverParts {
  readonly adjustmentId: string;
  readonly own: Overlay;
  /** The approved overlays of the other date. */
  readonly sources: readonly Overlay[];
  readonly rivals: readonly Overlay[];
  /** The location, as a condition on a row's columns. */
  readonly condition: string;
  readonly inverseType: string;
  readonly rollOverType: string;
}

const ONE_FACT = [TARGET, FACT];

/**
 * The rows of a roll-over, and the count of the facts that it leaves out. Rows are cancelled and copied one by one, so
 * nothing needs netting. To keep each fact counted once, one that a rival has frozen is not brought, and one that the
 * target holds at another location is cancelled there.
 */
export function rollOverSql(sql: OverlaySql, parts: RollOverParts): { rows: Relation; leftOut: Relation } {
  const { dialect, store } = sql;
  const columns = changesTable(store).columns.map(({ name }) => name);
  const [own, source, claims] = [
    sql.rows([parts.own], columns),
    sql.rows(parts.sources, columns),
    sql.claims(parts.rivals),
  ];
  const batches = [...own.batches, ...source.batches, ...(claims?.batches ?? [])];
  const where = (rows: string, condition: string): string =>
    `SELECT * FROM (${rows}) AS row_ WHERE ${condition}`;
  const present = (rows: string): string =>
    where(rows, `NOT ${sql.isAmong(ONE_FACT, 'row_', where(rows, `${PRESENCE} < 0`))}`);
  const withKeyIn = (rows: string, keys: string): string =>
    where(rows, `${COUNT} = 1 AND ${sql.isAmong(store.key, 'row_', keys)}`);

  const offered = present(where(source.sql, parts.condition));
  const taken = claims ? withKeyIn(offered, claims.sql) : where(offered, 'FALSE');
  const incoming = where(offered, `NOT ${sql.isAmong(ONE_FACT, 'row_', taken)}`);
  const twins = withKeyIn(own.sql, where(incoming, `${COUNT} = 1`));
  const outgoing = where(present(own.sql), `${parts.condition} OR ${sql.isAmong([FACT], 'row_', twins)}`);

  const tagged = (rows: string, inputType: string, values: Record<string, string>): string => {
    const tags = { [TARGET]: parts.own.id, [SOURCE]: parts.adjustmentId, [INPUT_TYPE]: inputType };
    const given = new Map([
      ...Object.entries(tags).map(([column, text]) => [column, dialect.literal(text)] as const),
      ...Object.entries(values),
    ]);
    const list = columns.map(
      (column) => `${given.get(column) ?? sql.list([column], 'row_')} AS ${dialect.name(column)}`,
    );
    return `SELECT ${list.join(', ')} FROM (${rows}) AS row_`;
  };
  const cancelled = tagged(
    outgoing,
    parts.inverseType,
    Object.fromEntries([SIGN, PRESENCE, COUNT].map((column) => [column, `-row_.${column}`])),
  );
  const brought = tagged(incoming, parts.rollOverType, {
    [store.asOfField ?? '']: dialect.literal(parts.own.asOfDate, DATE),
    [FACT]: `${lastFact(sql, parts.own)} + dense_rank() OVER (ORDER BY ${sql.list([...store.key, ...ONE_FACT], 'row_')})`,
  });
  return {
    rows: { sql: `(${cancelled}) UNION ALL (${brought})`, batches },
    leftOut: { sql: `SELECT count(*) FROM (${taken}) AS taken`, batches },
  };
}

/** The greatest number that a fact of the overlay has. */
export function lastFact(sql: OverlaySql, overlay: Overlay): string {
  return `(SELECT coalesce(max(${FACT}), 0) FROM (${sql.rows([overlay], [FACT]).sql}) AS numbered)`;
}
