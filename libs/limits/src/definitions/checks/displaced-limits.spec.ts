import { printScope } from 'countersign/cube';
import fc from 'fast-check';
import { compareLimits } from '../../rules/governing-limit.js';
import { admits } from '../../rules/naive-model.fixture.js';
import { displacementBy, rivalOf } from './displaced-limits.js';

const DESKS = ['A', 'B', 'C'];
const DAYS = ['2026-03-01', '2026-03-02', '2026-03-03'];
const anyLimit = fc.record({
  members: fc.subarray(DESKS.slice(1)),
  negated: fc.boolean(),
  days: fc.subarray(DAYS, { minLength: 1 }),
  limitValue: fc.constantFrom('5', '10'),
  limitType: fc.constantFrom('OFFICIAL', 'TEMPORARY'),
  precedence: fc.constantFrom(0, 0, 1),
});

function rivalsOf(limits) {
  return limits.map(({ members, negated, days, ...terms }, at) => {
    const scope = printScope([
      { level: 'Desk', members, negated: negated || members.length === 0, totalled: false },
    ]);
    return rivalOf({ ...terms, id: String(at), scope, startDate: days[0], endDate: days.at(-1) });
  });
}

function governing(rivals, Desk, day) {
  return rivals
    .filter(({ scope, limit }) => admits(scope, { Desk }) && limit.startDate <= day && day <= limit.endDate)
    .sort((one, other) => compareLimits(one.ranked, other.ranked, true))[0]?.limit;
}

it('names every limit that loses a place on some day, and calls overruled only what governs nowhere', () => {
  fc.assert(
    fc.property(fc.array(anyLimit, { minLength: 2, maxLength: 8 }), (limits) => {
      const [proposed, ...approved] = rivalsOf(limits);
      const won = DESKS.flatMap((desk) => DAYS.map((day) => [desk, day])).filter(
        ([desk, day]) => governing([proposed, ...approved], desk, day) === proposed.limit,
      );
      const losers = won.flatMap(([desk, day]) => governing(approved, desk, day) ?? []);
      const { displaced, overruledBy } = displacementBy(proposed, approved, true);
      expect(displaced).toEqual(expect.arrayContaining(losers));
      if (overruledBy) expect([won, displaced]).toEqual([[], []]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
