import type { Schemas } from '../api/client';
import { wordsOf } from '../parts/words';

export type Result = Schemas['ResultAnswer'];
export type Counts = Schemas['ResultCounts'];

/** Worst first. What could not be judged ranks above a warning, as it may hide a breach. */
export const RESULT_STATUSES = ['BREACH', 'ERROR', 'INCOMPLETE', 'NO_DATA', 'WARNING', 'PASS'] as const;

/** A bank without feeds has no incomplete results, and is not offered that status. */
export function statusesIn(all: readonly Counts[]): (typeof RESULT_STATUSES)[number][] {
  return RESULT_STATUSES.filter(
    (status) => status !== 'INCOMPLETE' || all.some(({ INCOMPLETE }) => INCOMPLETE !== undefined),
  );
}

/** Such as "Temporary, version 2". It is empty if neither was recorded. */
export function termsOf({ limitType, limitVersion }: Pick<Result, 'limitType' | 'limitVersion'>): string {
  return [limitType && wordsOf(limitType), limitVersion && `version ${limitVersion}`]
    .filter(Boolean)
    .join(', ');
}

export interface Place {
  readonly structureId: string;
  readonly location: string;
}

export function placeKey({ structureId, location }: Place): string {
  return JSON.stringify([structureId, location]);
}

export function totalOf(counts: Counts): number {
  return RESULT_STATUSES.reduce((total, status) => total + (counts[status] ?? 0), 0);
}
