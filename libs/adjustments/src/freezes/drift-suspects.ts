import type { Relation } from 'countersign/cube/internal';
import type { Overlay } from '../overlays/freeze.entity.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import type { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { TARGET } from '../overlays/overlay-tables.js';
import { allColumns } from '../overlays/view-relation.js';
import type { LiveScope } from './live-scope.js';

/**
 * Those of a date's freezes that may have drifted, in two passes over its live facts however many they are. Each of the
 * others has only rows that are still live as they are, and a scope in which every live fact is frozen.
 */
export async function driftSuspects<Candidate extends { freeze: Overlay; scope: LiveScope }>(
  storage: OverlayStorageService,
  sql: OverlaySql,
  live: Relation,
  candidates: readonly Candidate[],
  overlaysOfDate: readonly Overlay[],
): Promise<Candidate[]> {
  const columns = allColumns(sql.store);
  // A row that has gone differs in its key.
  const frozen = sql.frozenRows(
    candidates.map(({ freeze }) => freeze),
    [...columns, TARGET],
  );
  const changed = await storage.rows(sql.store, {
    sql: `SELECT DISTINCT frozen.${TARGET} FROM (${frozen.sql}) AS frozen
      LEFT JOIN (${live.sql}) AS live ON ${sql.same(sql.identity, 'frozen', 'live')}
      WHERE ${sql.differ(columns, 'frozen', 'live')}`,
    batches: [...frozen.batches, ...live.batches],
  });
  const unfrozen = sql.unclaimed(live, sql.frozenRows(overlaysOfDate, sql.identity));
  const counts = candidates.map(({ scope }) => `count(CASE WHEN ${scope.condition} THEN 1 END)`);
  const [uncovered = []] = await storage.rows(sql.store, {
    ...unfrozen,
    sql: `SELECT ${counts.join(', ')} FROM (${unfrozen.sql}) AS unfrozen`,
  });
  const changedIds = new Set(changed.map(([id]) => id));
  return candidates.filter(({ freeze }, at) => changedIds.has(freeze.id) || uncovered[at] !== '0');
}
