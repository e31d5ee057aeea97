import { printScope, termAdmits } from 'countersign/cube';
import fc from 'fast-check';

// The rules as one would do them by hand: every limit against every fact, with no index and no sharing.

export const KEYS = ['Desk', 'Book', 'Currency'];
const MEMBERS = ['A', 'B', 'R&D [EU+UK]'];

const someMembers = fc.shuffledSubarray([...MEMBERS, 'Unused'], { minLength: 1, maxLength: 2 });
const term = fc.oneof(
  { weight: 5, arbitrary: fc.constant(undefined) },
  { weight: 5, arbitrary: someMembers.map((members) => ({ members, negated: false, totalled: false })) },
  { weight: 3, arbitrary: fc.constant({ members: [], negated: true, totalled: false }) },
  { weight: 2, arbitrary: someMembers.map((members) => ({ members, negated: true, totalled: false })) },
  fc.constant({ members: [], negated: true, totalled: true }),
  fc.record({ members: someMembers, negated: fc.boolean(), totalled: fc.constant(true) }),
);

export const anyLimits = fc
  .array(
    fc.record({
      scope: fc
        .tuple(term, term, term)
        .map((terms) => terms.flatMap((each, at) => (each ? [{ level: KEYS[at], ...each }] : []))),
      value: fc.constantFrom('5', '10', '-5'),
      precedence: fc.constantFrom(0, 0, 0, 1),
      isTemporary: fc.boolean(),
    }),
    { minLength: 1, maxLength: 40, size: 'max' },
  )
  .map((limits) => limits.map((limit, at) => ({ ...limit, id: String((at * 7) % 41) })));

const member = fc.constantFrom(...MEMBERS);
export const anyFacts = fc.array(
  fc.record({ Desk: member, Book: member, Currency: member, amount: fc.integer({ min: -9, max: 9 }) }),
  { maxLength: 12 },
);

export function admits(scope, fact) {
  return scope.every((each) => termAdmits(each, fact[each.level]));
}

function placeOf(scope, memberOn) {
  const terms = scope.flatMap((each) => {
    if (!each.totalled) return [{ ...each, members: [memberOn[each.level]], negated: false }];
    return each.members.length > 0 ? [{ ...each, members: each.members.toSorted() }] : [];
  });
  return terms.length > 0
    ? terms
    : KEYS.map((level) => ({ level, members: [], negated: true, totalled: true }));
}

function standing({ precedence, scope, isTemporary, value, id }, isCeiling) {
  const named = scope.filter((each) => !each.negated).length;
  const excluding = scope.filter((each) => each.negated && each.members.length > 0).length;
  return [-precedence, -named, -excluding, -Number(isTemporary), isCeiling ? +value : -value, +id];
}

/** Sorted lines of `location limitId value status`. */
export function naiveResults(limits, facts, isCeiling) {
  const everywhere = [...MEMBERS, 'Unused'].flatMap((Desk, _, all) =>
    all.flatMap((Book) => all.map((Currency) => ({ Desk, Book, Currency }))),
  );
  const places = new Map();
  const lines = [];
  for (const limit of limits) {
    const isOpen = limit.scope.some((each) => each.negated && !each.totalled);
    const points = (isOpen ? facts : everywhere).filter((point) => admits(limit.scope, point));
    if (points.length === 0) lines.push(`(none) ${limit.id} null NO_DATA`);
    for (const place of points.map((point) => placeOf(limit.scope, point))) {
      const location = printScope(place);
      places.set(location, { place, rivals: [...(places.get(location)?.rivals ?? []), limit] });
    }
  }
  for (const [location, { place, rivals }] of places) {
    const [limit] = rivals.sort((one, other) => {
      const [first, second] = [standing(one, isCeiling), standing(other, isCeiling)];
      return first.map((each, at) => each - second[at]).find(Boolean) ?? 0;
    });
    const inside = facts.filter((fact) => admits(place, fact));
    const value = inside.reduce((sum, fact) => sum + fact.amount, 0);
    const status = (isCeiling ? value > +limit.value : value < +limit.value) ? 'BREACH' : 'PASS';
    lines.push(`${location} ${limit.id} ${inside.length > 0 ? `${value} ${status}` : 'null NO_DATA'}`);
  }
  return lines.sort();
}

export function asLines(results) {
  const isOpenScope = (location) => /=\*|[^&]<>/.test(location);
  return results
    .map(
      (each) =>
        `${isOpenScope(each.location) ? '(none)' : each.location} ${each.limitId} ${each.value} ${each.status}`,
    )
    .sort();
}
