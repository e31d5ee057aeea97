import { admitsEverything, type Scope, type ScopeTerm } from './scope.js';

// Scopes are read as filters here, and levels are compared by their text: resolve their names through the cube first.
// Nothing is assumed about the facts, so `Book=B1` overlaps `Desk=FICC`, and is not inside it: books move.

/** The filter that holds where both do, or nothing if some level keeps them apart. */
export function intersectScopes(one: Scope, other: Scope): Scope | undefined {
  const terms = new Map(one.map((term) => [term.level, term]));
  for (const term of other) {
    const twin = terms.get(term.level);
    const common = twin ? intersectTerms(twin, term) : term;
    if (!common.negated && common.members.length === 0) return undefined;
    terms.set(term.level, common);
  }
  return [...terms.values()];
}

export function scopesOverlap(one: Scope, other: Scope): boolean {
  return intersectScopes(one, other) !== undefined;
}

/** Whether every fact that `inner` could ever admit is admitted by `outer`. */
export function scopeContains(outer: Scope, inner: Scope): boolean {
  return outer.every((term) => {
    const twin = inner.find(({ level }) => level === term.level);
    if (!twin) return admitsEverything(term);
    const outside = intersectTerms(twin, { ...term, negated: !term.negated });
    return !outside.negated && outside.members.length === 0;
  });
}

function intersectTerms(one: ScopeTerm, other: ScopeTerm): ScopeTerm {
  if (one.negated && other.negated)
    return { ...one, members: [...new Set([...one.members, ...other.members])] };
  const [naming, filtering] = one.negated ? [other, one] : [one, other];
  const listed = new Set(filtering.members);
  return { ...naming, members: naming.members.filter((member) => listed.has(member) !== filtering.negated) };
}
