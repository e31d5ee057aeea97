/**
 * What a scope says about one level.
 *
 * | Written          | members | negated | totalled |
 * | ---------------- | ------- | ------- | -------- |
 * | `Book=[A + B]`   | A, B    |         |          |
 * | `Book<>[A + B]`  | A, B    | yes     |          |
 * | `Book=*`         |         | yes     |          |
 * | `Book&=[A + B]`  | A, B    |         | yes      |
 * | `Book&<>[A + B]` | A, B    | yes     | yes      |
 * | `Book=AllMember` |         | yes     | yes      |
 */
export interface ScopeTerm {
  /** `Level`, `Level@Hierarchy` or `Level@Hierarchy@Dimension`. An `@` or `\` within a name is escaped. */
  readonly level: string;
  readonly members: readonly string[];
  /** It admits every member but those listed. */
  readonly negated: boolean;
  /** To a limit, the admitted members are one total and not a place each. A filter ignores this. */
  readonly totalled: boolean;
}

/** All of its terms hold, and no level has two. An empty scope is the whole cube. */
export type Scope = readonly ScopeTerm[];

/** The scope that names one member on each level. */
export function scopeOfMembers(members: Readonly<Record<string, string>>): Scope {
  return Object.entries(members).map(([level, member]) => ({
    level,
    members: [member],
    negated: false,
    totalled: false,
  }));
}

export function termAdmits(term: ScopeTerm, member: string): boolean {
  return term.members.includes(member) !== term.negated;
}

/** Whether it is `*` or `AllMember`, which filter nothing. */
export function admitsEverything(term: ScopeTerm): boolean {
  return term.negated && term.members.length === 0;
}

/** Terms and members in one fixed order, so that scopes that say the same print the same. */
export function sortScope(scope: Scope): Scope {
  return scope
    .map((term) => (term.members.length > 1 ? { ...term, members: term.members.toSorted() } : term))
    .sort((one, other) => (one.level < other.level ? -1 : 1));
}
