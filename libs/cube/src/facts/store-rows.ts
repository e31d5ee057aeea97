import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import { BATCH_COLUMN, type EngineTable } from '../engine/fact-engine.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { identityOf, type Store } from '../model/model.js';
import { type FactPart, FactState } from './fact-state.js';
import type { Relation } from '../engine/relation.js';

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

/** The state without a date's upserts and deletions in a store, and the date and key of each row that they name. */
export function splitUpserts(
  dialect: SqlDialect,
  state: FactState,
  store: Store,
  date: BusinessDate,
): { before: FactState; keys?: Relation } {
  const later = state.partsOf(store.name, [date]).slice(1);
  if (later.length === 0) return { before: state };
  const identity = identityOf(store).map((field) => dialect.name(field));
  return {
    before: new FactState(state.parts.filter((part) => !later.includes(part))),
    keys: {
      sql: `SELECT ${identity.join(', ')} FROM ${scan(dialect, store, later)}`,
      batches: later.map(({ batch }) => batch),
    },
  };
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
  const keyOf = (row: string): string =>
    identityOf(store)
      .map((field) => `${row}.${dialect.name(field)}`)
      .join(', ');
  // Keys are never empty, so this is safe, and a correlated NOT EXISTS takes several times as long.
  return `(${keyOf(alias)}) NOT IN (SELECT ${keyOf('other')} FROM (${others}) AS other)`;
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
