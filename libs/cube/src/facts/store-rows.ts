import { type BusinessDate, groupBy } from 'countersign/platform/internal';
import { BATCH_COLUMN, type EngineColumn, type EngineTable } from '../engine/fact-engine.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { FEED_LEVEL, identityOf, type Store } from '../model/model.js';
import { type FactPart, FactState, partsByDelivery } from './fact-state.js';
import type { Relation } from '../engine/relation.js';

/** True in a row that only says that its key was deleted. */
export const DELETED_COLUMN = '_deleted';

const FEED_COLUMN: EngineColumn = { name: FEED_LEVEL, type: { kind: 'string' } };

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

/**
 * The rows that count among a store's parts, which come oldest first: within each feed the newest of each key, unless it
 * was deleted. `withFeed` adds the column `Feed`.
 */
export function storeRows(
  dialect: SqlDialect,
  store: Store,
  parts: readonly FactPart[],
  withFeed = false,
): Relation {
  const batches = parts.map(({ batch }) => batch);
  if (parts.length === 0)
    return { sql: dialect.rows([...store.fields, ...(withFeed ? [FEED_COLUMN] : [])], []), batches };
  const loaded = parts.filter(({ standsInFrom }) => standsInFrom === undefined);
  const selects = loadedRows(dialect, store, loaded, withFeed);
  const standIns = partsByDelivery(parts.filter(({ standsInFrom }) => standsInFrom !== undefined));
  const rivals = selects.length > 0 ? [selects.join(' UNION ALL ')] : [];
  for (const standIn of standIns) {
    const [{ date, feed }] = standIn;
    const rows = redatedRows(dialect, store, standIn, withFeed);
    // A key counts once: a fact that the day holds already, or that its feed has deleted since, is not brought back.
    const changes = loaded.filter((part) => part.date === date && part.feed === feed);
    const named = [
      ...rivals,
      ...(changes.length > 0 ? [`SELECT * FROM ${scan(dialect, store, changes)}`] : []),
    ];
    const isFree =
      store.key.length > 0 ? named.map((others) => keyIsNotIn(dialect, store, 'earlier', others)) : [];
    selects.push(`SELECT * FROM (${rows}) AS earlier WHERE ${isFree.join(' AND ') || 'TRUE'}`);
    rivals.push(rows);
  }
  return { sql: selects.join(' UNION ALL '), batches };
}

/** One `SELECT` for each feed. That is also faster than one scan which tries every row against all their batches. */
function loadedRows(
  dialect: SqlDialect,
  store: Store,
  parts: readonly FactPart[],
  withFeed: boolean,
): string[] {
  return [...groupBy(parts, ({ feed }) => feed ?? null)].map(([feed, ofFeed]) => {
    const fields =
      fieldList(dialect, store) +
      (withFeed ? `, ${dialect.literal(feed)} AS ${dialect.name(FEED_LEVEL)}` : '');
    const changes = changesAmong(ofFeed);
    if (store.key.length === 0 || changes.length === 0)
      return `SELECT ${fields} FROM ${scan(dialect, store, ofFeed)}`;

    // The large first part of each date is only probed against the small later ones, and never sorted.
    const isChange = new Set(changes);
    const bases = ofFeed.filter((part) => !isChange.has(part));
    return `SELECT ${fields} FROM (SELECT * FROM ${scan(dialect, store, bases)}) AS base
    WHERE ${keyIsNotIn(dialect, store, 'base', `SELECT * FROM ${scan(dialect, store, changes)}`)}
    UNION ALL SELECT ${fields} FROM (${newestRows(dialect, store, changes)}) AS newest WHERE NOT ${DELETED_COLUMN}`;
  });
}

/** The rows of one feed's earlier delivery, under the date on which they stand in. */
function redatedRows(
  dialect: SqlDialect,
  store: Store,
  standIn: readonly [FactPart, ...FactPart[]],
  withFeed: boolean,
): string {
  const [{ date, standsInFrom = null }] = standIn;
  const stored = standIn.map((part) => ({ ...part, date: standsInFrom }));
  const values = [...store.fields, ...(withFeed ? [FEED_COLUMN] : [])].map(({ name, type }) =>
    name === store.asOfField ? `${dialect.literal(date, type)} AS ${dialect.name(name)}` : dialect.name(name),
  );
  return `SELECT ${values.join(', ')} FROM (${loadedRows(dialect, store, stored, withFeed).join(' UNION ALL ')}) AS delivered`;
}

/** The upserts and deletions: every part but the first of its date and feed. */
function changesAmong(parts: readonly FactPart[]): FactPart[] {
  return partsByDelivery(parts).flatMap((delivered) => delivered.slice(1));
}

/** The state without a date's upserts and deletions in a store, and the date and key of each row that they name. */
export function splitUpserts(
  dialect: SqlDialect,
  state: FactState,
  store: Store,
  date: BusinessDate,
): { before: FactState; keys?: Relation } {
  const parts = state.partsOf(store.name, [date]);
  const later = changesAmong(parts);
  if (later.length === 0 || parts.some(({ standsInFrom }) => standsInFrom !== undefined))
    return { before: state };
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
  return keyCondition(dialect, store, alias, 'NOT IN', others);
}

export function keyIsIn(dialect: SqlDialect, store: Store, alias: string, others: string): string {
  return keyCondition(dialect, store, alias, 'IN', others);
}

function keyCondition(
  dialect: SqlDialect,
  store: Store,
  alias: string,
  operator: string,
  others: string,
): string {
  const keyOf = (row: string): string =>
    identityOf(store)
      .map((field) => `${row}.${dialect.name(field)}`)
      .join(', ');
  // Keys are never empty, so this is safe, and a correlated NOT EXISTS takes several times as long.
  return `(${keyOf(alias)}) ${operator} (SELECT ${keyOf('other')} FROM (${others}) AS other)`;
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
