import type { Schemas } from '../api/client';
import { useGet } from '../api/queries';
import type { Facts } from '../pivot/pivot-rows';
import type { CubeName } from '../scopes/member-search';

export const EXPLORE_TABS = [
  { to: '/explore', label: 'Pivot' },
  { to: '/explore/books', label: 'Book tree' },
];

export const VIEWS = [
  { value: 'live', label: 'Live: as loaded' },
  { value: 'reviewable', label: 'Reviewable: with adjustments' },
  { value: 'approved', label: 'Approved: signed where it is, else live' },
  { value: 'signed', label: 'Signed: approved tasks alone' },
] as const;

/** What a pivot shows. */
export interface Selection {
  readonly cube: CubeName;
  readonly facts: Facts;
  readonly levels: readonly string[];
  readonly measures: readonly string[];
}

export function useBranches(server: string): Schemas['BranchSummary'][] | undefined {
  return useGet('/api/v1/what-if/branches', { query: { server, pageSize: 1000 } }).data?.items;
}
