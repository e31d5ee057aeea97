import { InvalidProblem } from 'countersign/platform';
import fc from 'fast-check';
import { joinLevelName, parseScope, printScope, sortScope, splitLevelName } from './index.js';

const term = (level, members, negated = false, totalled = false) => ({ level, members, negated, totalled });

test.each([
  ['', []],
  ['  ', []],
  [' Desk = FICC | Currency=USD ', [term('Desk', ['FICC']), term('Currency', ['USD'])]],
  ['Book=[ A+B + A ]', [term('Book', ['A', 'B'])]],
  ['Book=A|Book=B', [term('Book', ['A', 'B'])]],
  ['Book=*', [term('Book', [], true)]],
  ['Book<>A|Book <> [B]', [term('Book', ['A', 'B'], true)]],
  ['Book &= [A + B]', [term('Book', ['A', 'B'], false, true)]],
  ['Book&<>[A + B]', [term('Book', ['A', 'B'], true, true)]],
  ['Book=AllMember', [term('Book', [], true, true)]],
  ['Book=\\AllMember', [term('Book', ['AllMember'])]],
  ['Book=\\*', [term('Book', ['*'])]],
  ['Desk=R\\&D \\[EU\\+UK\\]', [term('Desk', ['R&D [EU+UK]'])]],
  ['P&L bucket=R&D|Rating=A+', [term('P&L bucket', ['R&D']), term('Rating', ['A+'])]],
  ['Desk@Books@Booking=N/A', [term('Desk@Books@Booking', ['N/A'])]],
])('reads %j', (text, scope) => {
  expect(parseScope(text)).toEqual(scope);
});

test.each([
  ['Desk', 'lacks an operator after "Desk" at its end'],
  ['Desk>5', 'lacks an operator after "Desk" at character 5'],
  ['=FICC', 'lacks the name of a level at character 1'],
  ['Desk=', 'lacks a member'],
  ['Desk=A|', 'lacks the name of a level'],
  ['Desk=[]', 'lacks a member'],
  ['Desk=[A + B', 'lacks the ]'],
  ['Desk=FI*', 'unexpected "*" at character 8'],
  ['Desk=*I', 'unexpected "I"'],
  ['Desk=A;Book=B', 'unexpected "="'],
  ['Desk=A\\B', 'backslash that escapes nothing'],
  ['Desk<>*', 'excludes every member'],
  ['Desk=[A + AllMember]', 'AllMember in a list'],
  ['Desk=A|Desk<>B', 'two different ways'],
  ['Desk=*|Desk<>B', 'two different ways'],
])('refuses %j', (text, reason) => {
  expect(() => parseScope(text)).toThrow(reason);
});

const awkward = fc.string({
  unit: fc.constantFrom(...'|=<>&+[]\\*@ \n\u00a0aé', 'AllMember'),
  minLength: 1,
  maxLength: 5,
});
const nameParts = fc.array(
  awkward.filter((name) => name === name.trim()),
  { minLength: 1, maxLength: 3 },
);
const anyTerm = fc
  .record({
    level: nameParts.map(joinLevelName),
    members: fc.uniqueArray(awkward, { maxLength: 3 }),
    negated: fc.boolean(),
    totalled: fc.boolean(),
  })
  .filter(({ members, negated }) => negated || members.length > 0);

test('printing a scope and parsing it again gives the same scope', () => {
  const scopes = fc.uniqueArray(anyTerm, { selector: ({ level }) => level, maxLength: 3 });
  fc.assert(
    fc.property(scopes, (scope) => expect(parseScope(printScope(scope))).toEqual(scope)),
    { seed: 1, numRuns: 1000 },
  );
});

test('any text is read or clearly refused', () => {
  const read = (text) => {
    let scope;
    try {
      scope = parseScope(text);
    } catch (error) {
      return expect(error).toBeInstanceOf(InvalidProblem);
    }
    expect(parseScope(printScope(scope))).toEqual(scope);
  };
  const texts = fc.tuple(awkward, awkward).map((halves) => halves.join('='));
  fc.assert(fc.property(texts, read), { seed: 2, numRuns: 2000 });
});

test('a blank in front, which rules out the short cut for plain scopes, changes nothing', () => {
  const outcome = (text) => {
    try {
      return parseScope(text);
    } catch {
      return 'refused';
    }
  };
  const word = fc.oneof(fc.constantFrom('A', 'B', 'a b', 'x@y', 'AllMember', '*', 'C '), awkward);
  const texts = fc
    .array(fc.tuple(word, word), { maxLength: 3 })
    .map((terms) => terms.map((term) => term.join('=')).join('|'));
  fc.assert(
    fc.property(texts, (text) => expect(outcome(text)).toEqual(outcome(` ${text}`))),
    { seed: 4, numRuns: 2000 },
  );
});

test('the parts of a level name survive joining', () => {
  fc.assert(
    fc.property(nameParts, (parts) => expect(splitLevelName(joinLevelName(parts))).toEqual(parts)),
    { seed: 3 },
  );
});

test('scopes that say the same sort alike', () => {
  expect(printScope(sortScope(parseScope('Desk=[Z + A]|Book=B')))).toBe('Book=B|Desk=[A + Z]');
});
