import { groupBy } from 'countersign/platform';
import { BATCH_COLUMN, type EngineTable } from '../engine/fact-engine.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { identityOf, type Store } from '../model/model.js';
import type { FactPart } from './fact-state.js';
import type { Relation } from './relation.js';

/** True in a row that only says that its key was deleted. */
export const DELETED_COLUMN = '_deleted';

export function tableOf(store: Store): EngineTable {
  const fields = store.fields.map(({ name, type }) => ({ name, type }));
  return {
    name: `store:${store.name}`,
    columns: [...fields, { name: DELETED_COLUMN, type: { kind: 'boolean' } }],
  };
}

/** A store's own fields, as a list for `SELECT`. */
export function fieldList(dialect: SqlDialect, store: Store): string {
  return store.fields.map(({ name }) => dialect.name(name)).join(', ');
}

/** The rows that count among a store's parts, which come oldest first: the newest of each key, unless it was deleted. */
export function storeRows(dialect: SqlDialect, store: Store, parts: readonly FactPart[]): Relation {
  const batches = parts.map(({ batch }) => batch);
  if (parts.length === 0) return { sql: dialect.rows(store.fields, []), batches };
  const fields = fieldList(dialect, store);
  const changes = [...groupBy(parts, ({ date }) => date).values()].flatMap((ofDate) => ofDate.slice(1));
  if (store.key.length === 0 || changes.length === 0)
    return { sql: `SELECT ${fields} FROM ${scan(dialect, store, parts)}`, batches };

  // The large first part of each date is only probed against the small later ones, and never sorted.
  const isChange = new Set(changes);
  const bases = parts.filter((part) => !isChange.has(part));
  const sql = `SELECT ${fields} FROM (SELECT * FROM ${scan(dialect, store, bases)}) AS base
    WHERE ${keyIsNotIn(dialect, store, 'base', `SELECT * FROM ${scan(dialect, store, changes)}`)}
    UNION ALL SELECT ${fields} FROM (${newestRows(dialect, store, changes)}) AS newest WHERE NOT ${DELETED_COLUMN}`;
  return { sql, batches };
}

/** The newest row of each key among some parts, deletions included. */
export function newestRows(dialect: SqlDialect, store: Store, parts: readonly FactPart[]): string {
  const all = `SELECT * FROM ${scan(dialect, store, parts)}`;
  const positions = new Map(parts.map(({ batch, position }) => [batch, position]));
  if (positions.size === 1 || store.key.length === 0) return all;
  const cases = [...positions].map(([batch, position]) => `WHEN ${batch} THEN ${position}`);
  const identity = identityOf(store).map((field) => dialect.name(field));
  return dialect.firstOfEach(all, identity, `CASE ${BATCH_COLUMN} ${cases.join(' ')} END DESC`);
}

/** The condition that no row of `others` has the date and key of the row `alias`. */
export function keyIsNotIn(dialect: SqlDialect, store: Store, alias: string, others: string): string {
  const same = identityOf(store).map(
    (field) => `other.${dialect.name(field)} = ${alias}.${dialect.name(field)}`,
  );
  return `NOT EXISTS (SELECT 1 FROM (${others}) AS other WHERE ${same.join(' AND ')})`;
}

/** What follows `FROM` to read every stored row of some parts. */
function scan(dialect: SqlDialect, store: Store, parts: readonly FactPart[]): string {
  const whole = parts.filter(({ shared }) => !shared).map(({ batch }) => batch);
  const conditions = whole.length > 0 ? [`${BATCH_COLUMN} IN (${whole.join(', ')})`] : [];
  for (const [batch, some] of groupBy(
    parts.filter(({ shared }) => shared),
    (part) => part.batch,
  )) {
    const dates = some.map(({ date }) => dialect.literal(date, { kind: 'date' }));
    conditions.push(
      `(${BATCH_COLUMN} = ${batch} AND ${dialect.name(store.asOfField ?? '')} IN (${dates.join(', ')}))`,
    );
  }
  return `${dialect.name(tableOf(store).name)} WHERE ${conditions.join(' OR ')}`;
}
