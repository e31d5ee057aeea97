import type { UseQueryResult } from '@tanstack/react-query';
import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';

/** Whatever has a workflow offers the same routes, under its own path. */
export type WorkflowKind =
  'limits' | 'incidents' | 'sign-off/definitions' | 'sign-off/tasks' | 'period-closes';

/** An object as the user sees it. The server refuses a decision on any other version. */
export interface Seen {
  readonly id: string;
  readonly version: number;
}

export function useWorkflowStatus(kind: WorkflowKind, id: string): UseQueryResult<Schemas['WorkflowStatus']> {
  return useGet(`/api/v1/${kind}/{id}/status`, { path: { id } });
}
