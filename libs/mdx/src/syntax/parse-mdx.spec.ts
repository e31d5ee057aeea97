import { Problem } from 'countersign/platform';
import fc from 'fast-check';
import { checkFunctions } from '../functions/supported-functions.js';
import { parseExpression, parseStatement } from './parse-mdx.js';
import { expressionsOf, quoteName } from './syntax-tree.js';

const bounds = { maxLength: 100_000, maxDepth: 50 };

function print(node) {
  if (node.kind === 'call') return `(${[node.name, ...node.args.map(print)].join(' ')})`;
  return node.kind === 'name' ? node.parts.join('/') : node.text || 'null';
}

test.each([
  ['1 + 2 * -3', '(+ 1 (* 2 (- null 3)))'],
  ['not a = b and c or d', '(OR (AND (NOT (= a b)) c) d)'],
  ['[D].[H].CurrentMember.Lag(2)', '(.Lag (.CurrentMember D/H) 2)'],
  ['[D].[Members].members', '(.members D/Members)'],
  ['[a]]b].&[c] /* note */ -- more', 'a]b/c'],
  ['{a : b, (c, d)} * e', '(* ({} (: a b) (() c d)) e)'],
  ['CASE WHEN a THEN "x""y" END', '(CASE true null a x"y)'],
  ['Notional.Origin', 'Notional/Origin'],
])('reads %s', (text, tree) => {
  expect(print(parseExpression(text, bounds))).toBe(tree);
});

test('reads every clause of a statement', () => {
  const statement = parseStatement(
    `drillthrough maxrows 5 with set s as '{a}' member Measures.m as 1, format_string = "0"
     select non empty s dimension properties member_caption on rows, b on axis(0)
     from (select c on 0 from [Cube]) where d cell properties value return MemberValue([f]);`,
    bounds,
  );
  expect(statement).toMatchObject({
    definitions: [{ kind: 'set' }, { kind: 'member', properties: [{ name: 'FORMAT_STRING' }] }],
    select: { axes: [{ id: 1, nonEmpty: true }, { id: 0 }], from: { from: { parts: ['Cube'] } } },
    drillthrough: { maxRows: 5, columns: [{ name: 'MemberValue' }] },
  });
});

test.each([
  ['SELECT a\n  ON SIDEWAYS FROM c', 'At line 2, column 6: Expected COLUMNS, ROWS'],
  [
    'SELECT Crosjoin(a, b) ON 0 FROM c',
    'column 8: The function Crosjoin is not supported here. Did you mean "Crossjoin"?',
  ],
  ['SELECT IIf(TRUE, a, a.Cousin(b)) ON 0 FROM c', 'The function Cousin is not supported'],
  ['SELECT Filter(a) ON 0 FROM c', 'Filter takes 2 arguments'],
  [`SELECT ${'('.repeat(60)}a${')'.repeat(60)} ON 0 FROM c`, 'mdx.max-depth'],
  [`SELECT ${'{'.repeat(90_000)}`, 'mdx.max-depth'],
  [`SELECT ${'a + '.repeat(20_000)}a ON 0 FROM c`, 'mdx.max-depth'],
  [' '.repeat(100_001), 'mdx.max-length'],
])('refuses query %#', (text, message) => {
  expect(() => checkFunctions(expressionsOf(parseStatement(text, bounds)))).toThrow(message);
});

test('a quoted name is one name, whatever it holds', () => {
  const isOneName = (name) => expect(parseExpression(quoteName(name), bounds).parts).toEqual([name]);
  fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'[].,"\'-/* a\n') }), isOneName), { seed: 1 });
});

test('a damaged query is read or clearly refused', () => {
  const tokens = `WITH MEMBER [M] . [x] AS CASE WHEN ( a , b ) > 1 THEN "t" END SELECT NON EMPTY
    Order ( { a . Members } * b , - 2 , DESC ) ON 0 FROM ( SELECT c ON ROWS FROM [C] ) WHERE d`.split(/\s+/);
  const replacement = fc.oneof(
    fc.constantFrom('', '/*', "'", ...tokens),
    fc.string({ unit: 'binary', maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(tokens.length - 1), replacement), { minLength: 1, maxLength: 4 });
  const isHandled = (changes) => {
    const text = changes.reduce((words, [at, word]) => words.with(at, word), tokens).join(' ');
    let outcome;
    try {
      outcome = parseStatement(text, bounds).select.axes;
    } catch (error) {
      outcome = error;
    }
    return outcome instanceof Problem || Array.isArray(outcome);
  };
  fc.assert(fc.property(edits, isHandled), { seed: 2, numRuns: 5000 });
});
