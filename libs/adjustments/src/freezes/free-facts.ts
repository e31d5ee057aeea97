import { type Relation, unionOf } from 'countersign/cube/internal';
import type { Overlay } from '../overlays/freeze.entity.js';
import type { OverlaySql } from '../overlays/overlay-sql.js';
import type { OverlayStorageService } from '../overlays/overlay-storage.service.js';
import { TARGET } from '../overlays/overlay-tables.js';
import { allColumns } from '../overlays/view-relation.js';
import type { LiveScope } from './live-scope.js';

export interface FreeFacts {
  readonly free: Relation;
  /** How many facts are left out, and which rivals hold them. */
  readonly leftOut: number;
  readonly leftOutTo: string[];
}

/**
 * The facts of a scope that no rival holds. Leaving out every rival's keys would put them all in a hash table, so the
 * few rivals that hold any of the facts are found first.
 */
export async function freeFacts(
  storage: OverlayStorageService,
  sql: OverlaySql,
  scope: LiveScope,
  rivals: readonly Overlay[],
): Promise<FreeFacts> {
  const { facts } = scope;
  if (rivals.length === 0) return { free: facts, leftOut: 0, leftOutTo: [] };
  const claims = possibleClaims(sql, scope, rivals);
  const holders = await storage.rows(sql.store, {
    sql: `SELECT ${TARGET}, count(DISTINCT (${sql.list(sql.store.key, 'fact')})) FROM (${facts.sql}) AS fact
      JOIN (${claims.sql}) AS claim ON ${sql.same(sql.identity, 'fact', 'claim')} GROUP BY ${TARGET} ORDER BY ${TARGET}`,
    batches: [...facts.batches, ...claims.batches],
  });
  const leftOutTo = holders.flatMap(([holder]) => holder ?? []);
  return {
    free: sql.unclaimed(facts, sql.claims(rivals.filter(({ id }) => leftOutTo.includes(id)))),
    leftOut: holders.reduce((sum, [, count]) => sum + Number(count), 0),
    leftOutTo,
  };
}

/** A rival that was frozen from the same live facts can hold one of the scope's only as a row that is in the scope. */
function possibleClaims(
  sql: OverlaySql,
  { condition, basis }: LiveScope,
  rivals: readonly Overlay[],
): Relation {
  const isInStep = (rival: Overlay): boolean => rival.basis === basis && rival.claimingBatches.length === 0;
  const inStep = rivals.filter(isInStep).map(({ frozenBatch }) => frozenBatch);
  const inScope = sql.frozen(inStep, [...allColumns(sql.store), TARGET]).map((frozen) => ({
    ...frozen,
    sql: `SELECT ${sql.list([...sql.identity, TARGET])} FROM (${frozen.sql}) AS frozen WHERE ${condition}`,
  }));
  const apart = sql.claims(
    rivals.filter((rival) => !isInStep(rival)),
    [TARGET],
  );
  return unionOf(apart ? [...inScope, apart] : inScope);
}
