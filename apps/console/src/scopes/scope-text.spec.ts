import { parseScope, printScope as printOnServer } from 'countersign/cube';
import fc from 'fast-check';
import { OPERATORS, printScope, readScope, scopeInWords } from './scope-text.js';

const member = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'ab |=<>&+[]\\*@,é'), minLength: 1, maxLength: 6 }),
  fc.constant('AllMember'),
);
const term = (level) =>
  fc.record(
    {
      level: fc.constant(level),
      operator: fc.constantFrom(...OPERATORS),
      members: fc.uniqueArray(member, { minLength: 2, maxLength: 3 }),
    },
    { noNullPrototype: true },
  );
const single = fc
  .record({ members: fc.tuple(member) })
  .map(({ members }) => ({ level: 'Book', operator: '=', members }));

test('the server reads the members that were picked, and the picker reads what the server prints', () => {
  fc.assert(
    fc.property(fc.tuple(term('Desk'), term('P&L kind'), single), (terms) => {
      const parsed = parseScope(printScope(terms));
      expect(parsed.map(({ members }) => new Set(members))).toEqual(
        terms.map(({ members }) => new Set(members)),
      );
      expect(
        readScope(printOnServer(parsed)).map(({ level, operator, members }) => [
          level,
          operator,
          new Set(members),
        ]),
      ).toEqual(terms.map(({ level, operator, members }) => [level, operator, new Set(members)]));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('totals are left out, unless nothing else is picked', () => {
  const total = (level) => ({ level, operator: 'total', members: [] });
  expect(printScope([total('Desk'), { level: 'Book', operator: 'every', members: [] }])).toBe('Book=*');
  expect(printScope([total('Desk'), total('Book')])).toBe('Desk=AllMember');
});

test.each(['Desk = FX', 'Desk=[A+B]', 'Desk<>*', 'Desk', ''])('"%s" is not misread', (text) => {
  expect(readScope(text)).toBeUndefined();
  expect(scopeInWords(text)).toBe(text);
});
