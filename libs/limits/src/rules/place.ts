import {
  admitsEverything,
  parseScope,
  printScope,
  type Scope,
  type ScopeTerm,
} from 'countersign/cube/internal';

/** The levels on which a scope has a place for each member. */
export function levelsOf(scope: Scope): string[] {
  return scope.filter((term) => !term.totalled).map((term) => term.level);
}

/** The `&=` and `&<>` terms, in one spelling. `AllMember` says no more than leaving the level out. */
export function totalOf(scope: Scope): Scope {
  return scope
    .filter((term) => term.totalled && !admitsEverything(term))
    .map((term) => ({ ...term, members: term.members.toSorted() }));
}

/** A place as a scope, in the order of the Scope Keys. The grand total names each of them as `AllMember`. */
export function printPlace(scopeKeys: readonly string[], terms: Scope): string {
  if (terms.length > 0) return printScope(inKeyOrder(scopeKeys, terms));
  return printScope(scopeKeys.map((level) => ({ level, members: [], negated: true, totalled: true })));
}

export function inKeyOrder(scopeKeys: readonly string[], terms: Scope): Scope {
  const order = (one: ScopeTerm, other: ScopeTerm): number =>
    scopeKeys.indexOf(one.level) - scopeKeys.indexOf(other.level);
  const isInOrder = terms.every((term, at) => at === 0 || order(terms[at - 1] as ScopeTerm, term) <= 0);
  return isInOrder ? terms : terms.toSorted(order);
}

export function termOf(level: string, member: string): ScopeTerm {
  return { level, members: [member], negated: false, totalled: false };
}

/** Each level of a location with its one member. The scope of a `*` or `<>` limit that matched nothing has none. */
export function membersOf(location: string): Record<string, string> {
  const terms = parseScope(location).filter((term) => !term.totalled);
  if (terms.some((term) => term.negated)) return {};
  return Object.fromEntries(terms.map((term) => [term.level, term.members[0] ?? '']));
}
