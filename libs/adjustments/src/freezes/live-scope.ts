import {
  type Cube,
  type FactState,
  liveFacts,
  type Relation,
  type Scope,
  scopeCondition,
} from 'countersign/cube';
import type { BusinessDate } from 'countersign/platform';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { allColumns, basisOf } from '../overlays/view-relation.js';

/** The live facts of a scope on a date, flat, and the basis of that date's facts. */
export function liveScope(
  sql: OverlaySql,
  state: FactState,
  { cube, scope, asOfDate }: { cube: Cube; scope: Scope; asOfDate: BusinessDate },
): { facts: Relation; basis: string } {
  const live = liveFacts(sql.dialect, state, cube.store, allColumns(cube.store), [asOfDate]);
  const select = `SELECT * FROM (${live.sql}) AS live WHERE ${scopeCondition(sql.dialect, cube, scope)}`;
  return { facts: { ...live, sql: select }, basis: basisOf(live) };
}
