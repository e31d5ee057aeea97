import {
  intersectScopes,
  parseScope,
  printScope,
  type Scope,
  scopeContains,
  sortScope,
} from 'countersign/cube/internal';
import { compareLimits, rank, type RankedLimit } from '../../rules/governing-limit.js';
import { levelsOf, totalOf } from '../../rules/place.js';
import type { LimitDefinition } from '../inventory/limit.js';
import { commonPeriod, type Period, periodContains } from '../inventory/overlapping-dates.js';

export const MOST_DISPLACED = 20;

/** A limit, read for comparing with the others of its structure. */
export interface Rival {
  readonly limit: LimitDefinition;
  readonly scope: Scope;
  readonly ranked: RankedLimit;
  /** Equal for limits whose places have the same levels and totals. Only such limits ever meet. */
  readonly family: string;
}

export interface Displacement {
  /** The limits that govern somewhere that the proposed one would. */
  readonly displaced: readonly LimitDefinition[];
  /** A limit that would leave the proposed one no place and no day to govern. */
  readonly overruledBy?: LimitDefinition;
}

export function rivalOf(limit: LimitDefinition): Rival {
  const { id, limitValue: value, precedence, limitType } = limit;
  const scope = parseScope(limit.scope);
  const family = JSON.stringify([levelsOf(scope).sort(), printScope(sortScope(totalOf(scope)))]);
  return {
    limit,
    scope,
    family,
    ranked: rank({ id, scope, value, precedence, isTemporary: limitType === 'TEMPORARY' }),
  };
}

/** Whether every place of `inner` is a place of `outer`. A limit on a desk has no place on one of its books. */
export function coversPlaces(outer: Rival, inner: Rival): boolean {
  return outer.family === inner.family && scopeContains(outer.scope, inner.scope);
}

/**
 * What a proposal would do among the approved limits, which may hold its own approved version. A limit that only several
 * others overrule between them counts as displaced, so the answer may name one too many, and never one too few.
 */
export function displacementBy(
  proposed: Rival,
  approved: readonly Rival[],
  isCeiling: boolean,
): Displacement {
  const beats = (one: Rival, other: Rival): boolean => compareLimits(one.ranked, other.ranked, isCeiling) < 0;
  const met = approved.flatMap((rival) => {
    const scope = rival.family === proposed.family ? intersectScopes(rival.scope, proposed.scope) : undefined;
    const period = scope && commonPeriod(rival.limit, proposed.limit);
    return scope && period ? [{ rival, scope, period }] : [];
  });
  const governsAll = (rival: Rival, scope: Scope, period: Period): boolean =>
    periodContains(rival.limit, period) && scopeContains(rival.scope, scope);
  const others = met.filter(({ rival }) => rival.limit.id !== proposed.limit.id);
  const displaced: LimitDefinition[] = [];
  for (const { rival, scope, period } of others) {
    if (displaced.length === MOST_DISPLACED) break;
    if (!beats(proposed, rival)) continue;
    if (!met.some((each) => beats(each.rival, rival) && governsAll(each.rival, scope, period)))
      displaced.push(rival.limit);
  }
  const overruling = others.find(
    ({ rival }) => beats(rival, proposed) && governsAll(rival, proposed.scope, proposed.limit),
  );
  return { displaced, overruledBy: overruling?.rival.limit };
}
