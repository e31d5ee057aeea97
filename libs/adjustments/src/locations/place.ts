import { type Relation, type Scope, scopeColumns, scopeCondition } from 'countersign/cube/internal';
import type { Caller } from 'countersign/security/internal';
import type { Overlay } from '../overlays/freeze.entity.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import type { OverlayBatches } from '../overlays/overlay-tables.js';
import type { SupportedType } from '../supported/supported-type.js';

/** Where one adjustment is computed: its location in a target that holds the earlier adjustments. */
export interface Place {
  readonly adjustmentId: string;
  readonly overlay: Overlay;
  readonly type: SupportedType;
  readonly location: Scope;
  /** A new row has been confirmed, should no fact match. */
  readonly createFact: boolean;
  /** Whoever alone will read a refusal. Without one, a refusal names nothing outside the target. */
  readonly asker?: Caller;
}

/** The rows at a place, with at least the given columns. They are its own target's, unless others are given. */
export function rowsAt(
  sql: OverlaySql,
  { overlay, type: { cube }, location }: Place,
  columns: readonly string[],
  overlays: readonly OverlayBatches[] = [overlay],
): Relation {
  const rows = sql.rows(overlays, [...new Set([...columns, ...scopeColumns(cube, location)])]);
  return {
    ...rows,
    sql: `SELECT * FROM (${rows.sql}) AS located WHERE ${scopeCondition(sql.dialect, cube, location)}`,
  };
}
