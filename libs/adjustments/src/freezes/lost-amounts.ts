import { type FactState, type Field, liveFacts } from 'countersign/cube/internal';
import type { LostAmount } from '../overlays/freeze.dto.js';
import type { Overlay } from '../overlays/freeze.entity.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import type { OverlayStorageService } from '../overlays/overlay-storage.service.js';

/**
 * The frozen facts that have no amount in a field, though they had one on the date before. A share rightly has no vega
 * on either date, but a blank that is new makes a total too small with no other sign.
 */
export async function lostAmounts(
  storage: OverlayStorageService,
  sql: OverlaySql,
  {
    overlay,
    state,
    fields,
  }: {
    overlay: Pick<Overlay, 'asOfDate' | 'frozenBatch' | 'changeBatches'>;
    state: FactState;
    fields: readonly Field[];
  },
): Promise<LostAmount[]> {
  const { store } = sql;
  const since = state.dates(store.name).findLast((date) => date < overlay.asOfDate);
  if (since === undefined || fields.length === 0) return [];
  const columns = fields.map(({ column }) => column);
  const read = [...new Set([...store.key, ...columns])];
  const frozen = sql.frozenRows([overlay], read);
  const blanks = `SELECT * FROM (${frozen.sql}) AS frozen WHERE ${columns.map((column) => `${sql.list([column])} IS NULL`).join(' OR ')}`;
  if ((await storage.count(store, { ...frozen, sql: `SELECT count(*) FROM (${blanks}) AS blank` })) === 0)
    return [];

  const before = liveFacts(sql.dialect, state, store, read, [since]);
  const counts = columns.map(
    (column) =>
      `count(CASE WHEN ${sql.list([column], 'blank')} IS NULL AND ${sql.list([column], 'earlier')} IS NOT NULL THEN 1 END)`,
  );
  const [row = []] = await storage.rows(store, {
    sql: `SELECT ${counts.join(', ')} FROM (${before.sql}) AS earlier JOIN (${blanks}) AS blank ON ${sql.same(store.key, 'earlier', 'blank')}`,
    batches: [...frozen.batches, ...before.batches],
  });
  return columns
    .map((field, at) => ({ field, facts: Number(row[at]), since }))
    .filter(({ facts }) => facts > 0);
}
