import {
  type Cube,
  type FactState,
  liveFacts,
  type Relation,
  type Scope,
  scopeCondition,
} from 'countersign/cube/internal';
import type { BusinessDate } from 'countersign/platform/internal';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import { allColumns, basisOf } from '../overlays/view-relation.js';

export interface LiveScope {
  /** Flat, with their reference data. */
  readonly facts: Relation;
  /** What picks them out of the date's facts. */
  readonly condition: string;
  /** Of all the date's facts. */
  readonly basis: string;
}

export function liveScope(
  sql: OverlaySql,
  state: FactState,
  { cube, scope, asOfDate }: { cube: Cube; scope: Scope; asOfDate: BusinessDate },
): LiveScope {
  const live = liveFacts(sql.dialect, state, cube.store, allColumns(cube.store), [asOfDate]);
  const condition = scopeCondition(sql.dialect, cube, scope);
  const select = `SELECT * FROM (${live.sql}) AS live WHERE ${condition}`;
  return { facts: { ...live, sql: select }, condition, basis: basisOf(live) };
}
