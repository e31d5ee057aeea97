import { valuesOf } from '../inventory/limit.js';
import { FIRST_OF_DAYS } from '../inventory/overlapping-dates.js';
import type { LimitChange, PlacedChange } from '../versions/limit-change.js';
import type { CandidateSpan, LimitCandidate } from './limit-validator.js';

export function changeOf(candidate: LimitCandidate): LimitChange {
  const { id, structure, stored, effectiveDate = null } = candidate;
  const kind = stored?.lifecycle === 'LIVE' ? 'EDIT' : 'CREATE';
  return { id, structure, stored, kind, values: valuesOf(candidate), effectiveDate };
}

/** A new limit that names no date gives way to whatever had its place before today, so only later days can clash. */
export function spanOf(placed: PlacedChange): CandidateSpan {
  const { change, effectiveDate, validUntil, waits, versions, today = FIRST_OF_DAYS } = placed;
  const isNamed = change.effectiveDate !== null || waits;
  return {
    startDate: isNamed ? effectiveDate : today,
    endDate: validUntil,
    today,
    isDated: isNamed || versions.some(({ isDated }) => isDated),
  };
}
