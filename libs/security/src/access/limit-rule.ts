export const MATCH_MODES = ['MATCH_ALL', 'MATCH_ANY', 'CONTAINS_ALL', 'CONTAINS_ANY'] as const;
export type MatchMode = (typeof MATCH_MODES)[number];

export interface ScopeRule {
  readonly level: string;
  /** None stands for any member, and for `*`. */
  readonly members: readonly string[];
  readonly matchMode: MatchMode;
}

/** Some of the limits of one server. Every field that is given must match. */
export interface LimitRule {
  readonly structureGroups?: readonly string[];
  readonly structureNames?: readonly string[];
  readonly structureIds?: readonly string[];
  readonly structureMeasures?: readonly string[];
  readonly limitIds?: readonly string[];
  readonly scopes?: readonly ScopeRule[];
}
