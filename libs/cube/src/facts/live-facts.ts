import type { BusinessDate } from 'countersign/platform/internal';
import { amountSource, type Relation, WEIGHT_COLUMN } from '../engine/relation.js';
import type { SqlDialect } from '../engine/sql-dialect.js';
import { reachedStores, treeFields } from '../model/build-stores.js';
import { FEED_LEVEL, feedField, type Level, type Reference, type Store } from '../model/model.js';
import type { FactState } from './fact-state.js';
import { type FactBranch, readFacts } from './fact-values.js';
import { keyIsNotIn, storeRows } from './store-rows.js';

export interface LiveOptions {
  /** Levels whose columns may be asked for, though no store has them. */
  readonly extraLevels?: readonly Level[];
  readonly branch?: FactBranch;
  /** Rows of the store's own fields, to be read in place of those that were loaded. */
  readonly rows?: Relation;
  /** Those rows have the column `Feed` too. Otherwise they belong to no feed. */
  readonly rowsHaveFeed?: boolean;
}

/**
 * A store's facts on some dates, or on all, with the given columns. Only the references that those columns need are
 * joined, and no join drops or repeats a fact.
 */
export function liveFacts(
  dialect: SqlDialect,
  state: FactState,
  store: Store,
  columns: readonly string[],
  dates?: readonly BusinessDate[],
  options: LiveOptions = {},
): Relation {
  const fields = columns.map((column) =>
    store.reachable.find((field) => field.column === (amountSource(column) ?? column)),
  );
  const joins = neededJoins(store, new Set(fields.flatMap((field) => field?.store ?? [])));
  const stores = [store, ...joins.map(({ reference }) => reference.target)];
  const aliasOf = (name: string): string => `s${stores.findIndex((each) => each.name === name)}`;
  const batches: string[] = [];

  const source = (each: Store): string => {
    const given = each === store ? options.rows : undefined;
    const feed = each === store ? feedField(store) : undefined;
    const withFeed = feed !== undefined && fields.includes(feed);
    const rows = given ?? storeRows(dialect, each, state.partsOf(each.name, dates), withFeed);
    batches.push(...rows.batches);
    const branched = given
      ? ofNoFeed(dialect, rows.sql, withFeed && !options.rowsHaveFeed)
      : withBranch(dialect, each, rows.sql, options.branch, dates, withFeed);
    const needsPaths = fields.some(
      (field) => field?.store === each.name && !each.fields.some(({ name }) => name === field.name),
    );
    return `(${needsPaths ? withPaths(dialect, each, branched) : branched}) AS ${aliasOf(each.name)}`;
  };
  const joined = joins.map(({ via = store, reference }) => {
    const on = joinedFields(via, reference).map(
      ({ from, to }) =>
        `${aliasOf(via.name)}.${dialect.name(from)} = ${aliasOf(reference.target.name)}.${dialect.name(to)}`,
    );
    return ` LEFT JOIN ${source(reference.target)} ON ${on.join(' AND ')}`;
  });
  const values = columns.map((column, index) => {
    const field = fields[index];
    const value = field
      ? `${aliasOf(field.store)}.${dialect.name(field.name)}`
      : constantFor(dialect, column, options);
    return `${value} AS ${dialect.name(column)}`;
  });
  return { sql: `SELECT ${values.join(', ') || '1'} FROM ${source(store)}${joined.join('')}`, batches };
}

function joinedFields(from: Store, { target, on }: Reference): Reference['on'] {
  if (from.asOfField === undefined || target.asOfField === undefined) return on;
  return [...on, { from: from.asOfField, to: target.asOfField }];
}

function neededJoins(store: Store, wanted: Set<string>): ReturnType<typeof reachedStores> {
  const reached = reachedStores(store.references);
  for (const { via, reference } of reached.toReversed())
    if (via && wanted.has(reference.target.name)) wanted.add(via.name);
  return reached.filter(({ reference }) => wanted.has(reference.target.name));
}

function withBranch(
  dialect: SqlDialect,
  store: Store,
  rows: string,
  branch: FactBranch | undefined,
  dates: readonly BusinessDate[] | undefined,
  withFeed: boolean,
): string {
  const dateAt = store.fields.findIndex(({ name }) => name === store.asOfField);
  const changed = readFacts(store, branch?.get(store.name) ?? []).filter(
    (row) => dateAt < 0 || !dates || dates.includes(row[dateAt] ?? ''),
  );
  if (changed.length === 0) return rows;
  const substitutes = dialect.rows(store.fields, changed);
  const unchanged = store.key.length === 0 ? '' : ` WHERE ${keyIsNotIn(dialect, store, 'live', substitutes)}`;
  return `SELECT * FROM (${rows}) AS live${unchanged} UNION ALL ${ofNoFeed(dialect, substitutes, withFeed)}`;
}

/** Rows that no load brought, with an empty `Feed` if that column is needed. */
function ofNoFeed(dialect: SqlDialect, rows: string, withFeed: boolean): string {
  if (!withFeed) return rows;
  return `SELECT *, ${dialect.literal(null)} AS ${dialect.name(FEED_LEVEL)} FROM (${rows}) AS unfed`;
}

function withPaths(dialect: SqlDialect, store: Store, rows: string): string {
  if (!store.parentChild) return rows;
  const levels = treeFields(store).map(({ name }) => name);
  return dialect.withTreePaths(rows, { ...store.parentChild, asOfField: store.asOfField }, levels);
}

function constantFor(dialect: SqlDialect, column: string, { extraLevels = [] }: LiveOptions): string {
  if (column === WEIGHT_COLUMN) return '1';
  const member = extraLevels.find(({ field }) => field.column === column)?.liveMember;
  if (member === undefined) throw new Error(`No field or extra level has the column "${column}".`);
  return dialect.literal(member);
}
