import { type Failure, forEachYielding } from 'countersign/platform/internal';
import type { Neighbour } from '../inventory/limits.repository.js';
import { commonPeriod, overlappingPeriods, periodWithout } from '../inventory/overlapping-dates.js';
import type { LimitCandidate } from './limit-validator.js';

/** A limit that cannot stand beside another one. */
export interface Clash {
  readonly kind: 'dates' | 'totals';
  readonly limit: LimitCandidate;
  readonly other: { readonly id: string };
}

/** Limits overlap if they have the same structure, scope and type, and share a day. */
export async function overlapsAmong(
  candidates: readonly LimitCandidate[],
  neighbours: readonly Neighbour[],
): Promise<Clash[]> {
  const slots = new Map<string, { added: LimitCandidate[]; stored: Neighbour[] }>();
  await forEachYielding(candidates, (candidate) => {
    const key = slotOf(candidate);
    const slot = slots.get(key);
    if (slot) slot.added.push(candidate);
    else slots.set(key, { added: [candidate], stored: [] });
  });
  await forEachYielding(neighbours, (neighbour) => slots.get(slotOf(neighbour))?.stored.push(neighbour));
  const clashes: Clash[] = [];
  await forEachYielding(slots.values(), ({ added, stored }) => {
    if (added.length + stored.length < 2) return;
    for (const [limit, other] of overlappingPeriods(added, stored))
      clashes.push({ kind: 'dates', limit, other });
  });
  return clashes;
}

/**
 * The same, day by day: each change counts only on the days that it is for, and its limit keeps the rest of the days that
 * it holds.
 */
export async function overlapsByDay(
  candidates: ReadonlyMap<string, LimitCandidate>,
  held: readonly (Neighbour & { readonly isProposed: boolean })[],
): Promise<Clash[]> {
  const claims: LimitCandidate[] = [];
  await forEachYielding(candidates.values(), (candidate) => {
    const days = commonPeriod(candidate, candidate.span ?? candidate);
    if (days) claims.push({ ...candidate, ...days });
  });
  const left: Neighbour[] = [];
  await forEachYielding(held, (neighbour) => {
    const changing = candidates.get(neighbour.id);
    if (!changing) left.push(neighbour);
    else if (changing.span && !neighbour.isProposed)
      left.push(...periodWithout(neighbour, changing.span).map((days) => ({ ...neighbour, ...days })));
  });
  return (await overlapsAmong(claims, left)).map((clash) => ({
    ...clash,
    limit: candidates.get(clash.limit.id) as LimitCandidate,
  }));
}

/** A limit with an aggregated scope stands alone in its structure. One that keeps its approved scope may stay. */
export function mixedTotals(
  candidates: readonly LimitCandidate[],
  stored: readonly { readonly id: string; readonly isAggregated: boolean }[],
): Clash[] {
  const keepsScope = ({ stored, scope }: LimitCandidate): boolean =>
    stored?.lifecycle === 'LIVE' && stored.scope === scope;
  const ids = new Set(candidates.map(({ id }) => id));
  const standing = [...stored.filter(({ id }) => !ids.has(id)), ...candidates.filter(keepsScope)];
  let [first] = standing;
  let total = standing.find(({ isAggregated }) => isAggregated);
  const clashes: Clash[] = [];
  for (const limit of candidates.filter((candidate) => !keepsScope(candidate))) {
    const other = total ?? (limit.isAggregated ? first : undefined);
    if (other) clashes.push({ kind: 'totals', limit, other });
    else if (limit.isAggregated) total = limit;
    else first ??= limit;
  }
  return clashes;
}

export function whatClashes({ kind, limit }: Clash, other: string): Failure {
  if (kind === 'dates') {
    return {
      field: 'startDate',
      reason: `The dates overlap those of ${other}, which has the same structure, scope and type.`,
      action: 'End one before the other starts, or change the existing limit by its ID.',
    };
  }
  return {
    field: 'scope',
    reason: limit.isAggregated
      ? `An aggregated scope needs a structure to itself, and ${limit.structureId} has ${other}.`
      : `The structure ${limit.structureId} takes no more limits, because ${other} has an aggregated scope.`,
    action: 'Use another structure, or set limits.scope.allow-mixed-totals.',
  };
}

function slotOf({ structureId, limitType, scopeKey }: Neighbour): string {
  return `${structureId}\0${limitType}\0${scopeKey}`;
}
