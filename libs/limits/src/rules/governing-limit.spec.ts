import { parseScope } from 'countersign/cube';
import { groupBy } from 'countersign/platform';
import fc from 'fast-check';
import { FamilyResults } from './family-results.js';
import { decidingRule } from './governing-limit.js';
import { LimitIndex } from './limit-index.js';
import { admits, anyFacts, anyLimits, asLines, KEYS, naiveResults } from './naive-model.fixture.js';
import { PlaceJudge } from './place-judge.js';
import { membersOf } from './place.js';
import { DefaultUtilizationCalculator } from './utilization-calculator.js';

function indexOf(limits, isCeiling = true, maxSize = Infinity) {
  const index = new LimitIndex(KEYS, isCeiling, maxSize);
  for (const limit of limits) index.add(limit);
  return index;
}

function limit(id, scope, more = {}) {
  return { id, scope: parseScope(scope), value: '10', precedence: 0, isTemporary: false, ...more };
}

function indexedResults(limits, facts, isCeiling) {
  const rules = { isCeiling, isAbsolute: false, warningThreshold: null };
  const judge = new PlaceJudge('s', rules, new DefaultUtilizationCalculator());
  return indexOf(limits, isCeiling).levelSets.flatMap(({ families, levels, filter }) =>
    families.flatMap((family) => {
      const results = new FamilyResults(family, judge);
      const kept = facts.filter((fact) => admits(filter, fact) && admits(family.total, fact));
      for (const [key, cell] of groupBy(kept, (fact) => JSON.stringify(levels.map((level) => fact[level])))) {
        results.add(JSON.parse(key), String(cell.reduce((sum, fact) => sum + fact.amount, 0)));
      }
      return [...results.all()];
    }),
  );
}

describe('the governing limit', () => {
  it.each([
    ['HIGHER_PRECEDENCE', limit('b', 'Desk=*|Book=*', { precedence: 1 }), limit('a', 'Desk=A|Book=B')],
    ['MORE_NAMED_LEVELS', limit('b', 'Desk=[A + C]|Book=*'), limit('a', 'Desk<>X|Book<>X')],
    [
      'MORE_EXCLUDING_LEVELS',
      limit('b', 'Desk<>X|Book=*'),
      limit('a', 'Desk=*|Book=*', { isTemporary: true }),
    ],
    [
      'TEMPORARY',
      limit('b', 'Desk=A|Book=B', { isTemporary: true, value: '99' }),
      limit('a', 'Desk=A|Book=B'),
    ],
    ['STRICTER_VALUE', limit('b', 'Desk=A|Book=*', { value: '9.5' }), limit('a', 'Desk=*|Book=B')],
    ['LOWER_ID', limit('9', 'Desk=A|Book=*'), limit('10', 'Desk=*|Book=B', { value: '10.0' })],
  ])('is decided by %s', (rule, winner, loser) => {
    for (const limits of [
      [winner, loser],
      [loser, winner],
    ]) {
      const [first, second] = indexOf(limits).limitsAt(parseScope('Desk=A|Book=B'));
      expect([first.id, decidingRule(first, second, true)]).toEqual([winner.id, rule]);
    }
  });

  it('gives the same results as trying every limit on every fact', () => {
    const property = fc.property(anyLimits, anyFacts, fc.boolean(), (limits, facts, isCeiling) => {
      expect(asLines(indexedResults(limits, facts, isCeiling))).toEqual(
        naiveResults(limits, facts, isCeiling),
      );
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });

  it('needs one query for each set of levels, however many totals there are', () => {
    const scopes = ['Desk=A', 'Desk=*|Book=AllMember', 'Desk=B|Book&=[A + B]', 'Desk=B|Book&<>A', 'Book=A'];
    const { levelSets } = indexOf(scopes.map((scope) => limit(scope, scope)));
    expect(levelSets.map(({ levels, families }) => [levels, families.length])).toEqual([
      [['Desk'], 3],
      [['Book'], 1],
    ]);
  });

  it('reports a limit whose lists name too many places, and keeps the others', () => {
    const index = indexOf([limit('wide', 'Desk=[A + B]|Book=[A + B]'), limit('one', 'Desk=A')], true, 3);
    expect(index.faults).toMatchObject([{ id: 'wide', error: expect.stringContaining('max-places') }]);
    expect(index.limitsAt(parseScope('Desk=A'))).toMatchObject([{ id: 'one' }]);
  });

  it('leaves totalled levels out of the members', () => {
    expect(membersOf('Desk=R\\&D|Book&=[A + B]')).toEqual({ Desk: 'R&D' });
    expect(membersOf('Desk=A|Book=*')).toEqual({});
  });
});
