import type { Failure } from 'countersign/platform/internal';
import { hasEnded, type Limit } from '../inventory/limit.js';
import type { LimitCandidate } from './limit-validator.js';

/** A source that was approved may since have ended. That must not stop the temporary limit from being corrected. */
export function checksSource({ stored, sourceLimitId }: LimitCandidate): boolean {
  return !(
    stored?.lifecycle === 'LIVE' &&
    stored.limitType === 'TEMPORARY' &&
    stored.sourceLimitId === sourceLimitId
  );
}

export function temporaryLimitFailures(
  limit: LimitCandidate,
  source: LimitCandidate | Limit | undefined,
): Failure[] {
  const failures: Failure[] = [];
  if (limit.endDate === null) {
    failures.push({
      field: 'endDate',
      reason: 'A temporary limit needs an end date.',
      action: 'Give its last day.',
    });
  }
  const reason = checksSource(limit) ? sourceFault(limit.sourceLimitId, source) : undefined;
  if (reason) {
    failures.push({
      field: 'sourceLimitId',
      reason,
      action: 'Give the ID of the official limit that it varies.',
    });
  }
  return failures;
}

function sourceFault(id: string | null, source: LimitCandidate | Limit | undefined): string | undefined {
  if (id === null) return 'A temporary limit needs a source limit.';
  if (!source) return `The source limit "${id}" does not exist.`;
  if ('lifecycle' in source && hasEnded(source))
    return `The source limit ${id} is ${source.lifecycle.toLowerCase()}.`;
  return source.limitType === 'OFFICIAL' ? undefined : `The source limit ${id} is not official.`;
}
