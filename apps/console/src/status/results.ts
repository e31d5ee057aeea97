import type { Schemas } from '../api/client';

export type Result = Schemas['ResultAnswer'];
export type Counts = Schemas['ResultCounts'];

/** Worst first. What could not be judged ranks above a warning, as it may hide a breach. */
export const RESULT_STATUSES = ['BREACH', 'ERROR', 'NO_DATA', 'WARNING', 'PASS'] as const;

export interface Place {
  readonly structureId: string;
  readonly location: string;
}

export function placeKey({ structureId, location }: Place): string {
  return JSON.stringify([structureId, location]);
}

export function totalOf(counts: Counts): number {
  return RESULT_STATUSES.reduce((total, status) => total + counts[status], 0);
}
