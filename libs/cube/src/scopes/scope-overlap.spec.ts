import fc from 'fast-check';
import { intersectScopes, scopeContains, scopesOverlap, termAdmits } from './index.js';

// Scopes name only A, B and C, so `other` stands for all the members that they leave unnamed.
const MEMBERS = ['A', 'B', 'C', 'other'];
const FACTS = MEMBERS.flatMap((Desk) => MEMBERS.map((Book) => ({ Desk, Book })));

const terms = fc
  .record({
    level: fc.constantFrom('Desk', 'Book'),
    members: fc.subarray(['A', 'B', 'C']),
    negated: fc.boolean(),
    totalled: fc.boolean(),
  })
  .filter(({ members, negated }) => negated || members.length > 0);
const scopes = fc.uniqueArray(terms, { selector: ({ level }) => level, maxLength: 2 });
const factsIn = (scope) => FACTS.filter((fact) => scope.every((term) => termAdmits(term, fact[term.level])));

test('intersection, overlap and containment agree with the facts that scopes admit', () => {
  const agrees = (one, other) => {
    const common = factsIn(one).filter((fact) => factsIn(other).includes(fact));
    const intersection = intersectScopes(one, other);
    expect(intersection ? factsIn(intersection) : []).toEqual(common);
    expect(scopesOverlap(one, other)).toBe(common.length > 0);
    expect(scopeContains(one, other)).toBe(common.length === factsIn(other).length);
  };
  fc.assert(fc.property(scopes, scopes, agrees), { seed: 1, numRuns: 1000 });
});
