import { createHash } from 'node:crypto';
import {
  type Relation,
  type RelationRequest,
  type Store,
  unionOf,
  WEIGHT_COLUMN,
} from 'countersign/cube/internal';
import { groupBy } from 'countersign/platform/internal';
import type { Overlay } from './freeze.entity.js';
import { isAmount, OverlaySql } from './overlay-sql.js';
import { FACT, PRESENCE, TARGET, TEXT } from './overlay-tables.js';
import { STATUS, TASK } from './sign-off-levels.js';

export function allColumns(store: Store): string[] {
  return store.reachable.map(({ column }) => column);
}

/** Batches never change, so two relations of a date's live facts with the same SQL have the same rows. */
export function basisOf(liveWithAllColumns: Relation): string {
  return createHash('sha256').update(liveWithAllColumns.sql).digest('base64url');
}

/** The rows of some overlays, and nothing else. */
export function overlaysAlone(request: RelationRequest, overlays: readonly Overlay[]): Relation {
  return unionOf(overlayParts(request, overlays, []));
}

/**
 * The rows of some overlays, and the live facts that none of them holds.
 *
 * Matching every live key against every frozen one is by far the dearest step. Where an overlay is in step with the live
 * facts, those are read in place of its frozen ones, but for the few keys that have been loaded again.
 */
export function overlaysOnLive(request: RelationRequest, overlays: readonly Overlay[]): Relation {
  const sql = new OverlaySql(request.dialect, request.store);
  const groups = overlaysInStep(request, overlays);
  const inStep = new Set(groups.flatMap((group) => group.overlays));
  const apart = overlays.filter((overlay) => !inStep.has(overlay));
  const reloaded = (columns: readonly string[]): Relation[] =>
    groups.flatMap((group) => reloadedFacts(sql, group, columns));
  const held = [sql.claims(apart) ?? [], reloaded(sql.identity)].flat();
  const claims = held.length > 0 ? unionOf(held) : undefined;
  const live = request.live(
    [...new Set([...request.columns, ...(claims ? sql.identity : [])])],
    request.dates,
  );
  const rest = sql.unclaimed(live, claims);
  return unionOf([
    { ...rest, sql: `SELECT ${sql.list(request.columns)} FROM (${rest.sql}) AS rest` },
    ...reloaded(request.columns),
    ...overlayParts(request, apart, [...inStep]),
  ]);
}

/** Overlays whose frozen facts are the live ones, unless they have one of the keys. */
interface InStep {
  readonly overlays: readonly Overlay[];
  readonly keys?: Relation;
}

function overlaysInStep(request: RelationRequest, overlays: readonly Overlay[]): InStep[] {
  if (request.columns.some(isLabel)) return [];
  const candidates = overlays.filter(
    ({ changeBatches, claimingBatches }) => (request.netted ? changeBatches : claimingBatches).length === 0,
  );
  const columns = allColumns(request.store);
  return [...groupBy(candidates, ({ asOfDate }) => asOfDate)].flatMap(([date, ofDate]) => {
    const { before, keys } = request.upserts(columns, date);
    const [basis, origin] = [request.live(columns, [date]), before].map(basisOf);
    return [
      { overlays: ofDate.filter((overlay) => overlay.basis === basis) },
      { overlays: ofDate.filter((overlay) => overlay.basis !== basis && overlay.origin === origin), keys },
    ];
  });
}

/** The frozen rows of the facts that have been loaded again, or deleted. */
function reloadedFacts(sql: OverlaySql, { overlays, keys }: InStep, columns: readonly string[]): Relation[] {
  if (!keys) return [];
  const batches = overlays.map(({ frozenBatch }) => frozenBatch);
  return sql.frozen(batches, [...new Set([...columns, ...sql.identity])]).map((frozen) => ({
    sql: `SELECT ${sql.list(columns)} FROM (${frozen.sql}) AS frozen WHERE ${sql.isAmong(sql.identity, 'frozen', keys.sql)}`,
    batches: [...frozen.batches, ...keys.batches],
  }));
}

function overlayParts(
  request: RelationRequest,
  whole: readonly Overlay[],
  changesOnly: readonly Overlay[],
): Relation[] {
  const sql = new OverlaySql(request.dialect, request.store);
  const columns = [TARGET, ...request.columns.filter((column) => !isLabel(column))];
  const toNet = new Set(request.netted ? whole.filter(({ changeBatches }) => changeBatches.length > 0) : []);
  const plain = whole.filter((overlay) => !toNet.has(overlay));
  const parts = [
    ...sql.frozen(
      plain.map(({ frozenBatch }) => frozenBatch),
      columns,
    ),
    ...sql.changes(
      [...plain, ...changesOnly].flatMap(({ changeBatches }) => changeBatches),
      columns,
    ),
    ...(toNet.size > 0 ? [netFacts(sql, [...toNet], columns, request.rowFilters)] : []),
  ];
  if (parts.length === 0) return [];
  const rows = unionOf(parts);
  const labels = request.dialect.rows(
    ['_labelled', STATUS, TASK].map((name) => ({ name, type: TEXT })),
    whole.map(({ id, status, name }) => [id, status, name]),
  );
  const join = request.columns.some(isLabel) ? ` JOIN (${labels}) AS labels ON _labelled = ${TARGET}` : '';
  return [{ ...rows, sql: `SELECT ${sql.list(request.columns)} FROM (${rows.sql}) AS overlaid${join}` }];
}

/**
 * One row for each fact that is still there, or for each of its sources if the query tells those apart. A query that
 * only filters on sources gets each fact's net over those that it admits.
 */
function netFacts(
  sql: OverlaySql,
  overlays: readonly Overlay[],
  columns: readonly string[],
  rowFilters: RelationRequest['rowFilters'],
): Relation {
  const { dialect } = sql;
  const rows = sql.rows(overlays, [...columns, FACT, PRESENCE]);
  const groups = [`row_.${FACT}`];
  const values = columns.map((column) => {
    const value = sql.list([column], 'row_');
    const type = sql.amountField(column)?.type;
    if (column === WEIGHT_COLUMN) return `sum(${value})`;
    // Any member that is left passes the query's own filter.
    if (rowFilters.has(column)) return `max(${value})`;
    if (type?.kind === 'vector') return dialect.vectorSum(value, type);
    if (type) return isAmount(type) ? `CAST(sum(${value}) AS ${dialect.type(type)})` : `max(${value})`;
    groups.push(value);
    return value;
  });
  const named = values.map((value, at) => `${value} AS ${sql.list(columns.slice(at, at + 1))}`);
  const filters = columns.flatMap((column) => rowFilters.get(column) ?? []);
  const admitted = `SELECT * FROM (${rows.sql}) AS tagged WHERE ${filters.join(' AND ') || 'TRUE'}`;
  // Only rows that both bring a fact and take it away leave nothing.
  const remains = `sum(row_.${PRESENCE}) <> 0 OR max(row_.${PRESENCE}) = 0`;
  return {
    ...rows,
    sql: `SELECT ${named.join(', ')} FROM (${admitted}) AS row_ GROUP BY ${groups.join(', ')} HAVING ${remains}`,
  };
}

function isLabel(column: string): boolean {
  return column === STATUS || column === TASK;
}
