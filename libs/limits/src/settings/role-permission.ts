export const MATCH_MODES = ['MATCH_ALL', 'MATCH_ANY', 'CONTAINS_ALL', 'CONTAINS_ANY'] as const;
export type MatchMode = (typeof MATCH_MODES)[number];

export interface ScopePermission {
  readonly level: string;
  /** None stands for any member, and for `*`. */
  readonly members: readonly string[];
  readonly matchMode: MatchMode;
}

/** What one role may see on one server. Every field that is given must match. */
export interface RolePermission {
  readonly structureGroups?: readonly string[];
  readonly structureNames?: readonly string[];
  readonly structureIds?: readonly string[];
  readonly structureMeasures?: readonly string[];
  readonly limitIds?: readonly string[];
  readonly scopes?: readonly ScopePermission[];
}
