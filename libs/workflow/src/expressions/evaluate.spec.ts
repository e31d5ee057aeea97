import fc from 'fast-check';
import { namesOf, valueOf } from './evaluate.js';
import { parseTemplate } from './parse-template.js';

const variables = {
  n: 7,
  approved: '900',
  proposed: '1000',
  huge: '123456789012345678.0001',
  code: '007',
  word: 'Rates',
  yes: 'TRUE',
  blank: '',
  none: [],
  list: ['a', 'b'],
  trade: { desk: { name: 'FX' }, 'odd key': 1 },
};
const findFunction = (delegate, name) =>
  delegate === 'rates' && name === 'double' ? (value) => value * 2 : undefined;
const context = { variables, findFunction };
const value = (source) => valueOf(parseTemplate(`\${${source}}`), context);

describe('an expression', () => {
  it.each([
    ['comparisons', 'n == 7 && n != 8 && n < 8 && n > 6 && n <= 7 && n >= 7', true],
    ['comparisons in words', 'n eq 7 and n ne 8 and n lt 8 and n gt 6 and n le 7 and n ge 7', true],
    ['comparisons that fail', 'n == 8 || n != 7 || n < 7 or n > 7 or n <= 6 or n >= 8', false],
    ['negation', '!false and not (n == 8)', true],
    ['and before or', 'true or true and false', true],
    ['no more than it needs', '(false and 1 / 0) or true or 1 / 0', true],
    ['arithmetic', '1 + 2 * 3 - -4 / 8', 7.5],
    ['from the left', '10 - 3 - 2 + 8 div 4 div 2', 6],
    ['remainders', '-7 % 4 + 7 mod 4 * 10', 27],
    ['exact decimals', '0.1 + .2 == 3e-1', true],
    ['more digits than a double has', 'huge + 1', '123456789012345679.0001'],
    ['text as a number', "code == 7 and '2' + '3' == 5", true],
    ['text as text', "code == '7' or word > 'S' or '9' < '10'", false],
    ['amounts in text, in the order of numbers', "proposed > approved and approved <= '1000'", true],
    ['text as a truth', "yes == true and not word and (yes ? 'y' : 'n') == 'y'", true],
    ['null as zero in arithmetic', 'missing + blank + 1', 1],
    ['null in comparisons', 'missing == 0 or missing < 1 or missing > -1 or missing != null', false],
    ['empty', 'empty missing and empty blank and empty none and not empty list and not empty 0', true],
    ['choices in choices', "n > 9 ? 'large' : n > 5 ? 'middle' : 'small'", 'middle'],
    ['properties', "trade.desk['name'] == 'FX' and trade['odd key'] == 1 and list[n - 6] == 'b'", true],
    ['what is not there', 'empty missing.desk and empty list[5] and empty trade.book', true],
    ['quotes', `'it\\'s }' == "it's }"`, true],
    [
      'methods of text',
      "word.equalsIgnoreCase('RATES') and word.startsWith('R') and word.endsWith('s')",
      true,
    ],
    ['methods of lists', "list.contains('a') and list.size() + word.length() == 7 and none.isEmpty()", true],
    ["a delegate's function", 'rates.double(n + 1)', 16],
  ])('has %s', (_name, source, expected) => {
    expect(value(source)).toBe(expected);
  });

  it.each(['process', 'constructor', '__proto__', 'trade.constructor', "list['map']", 'list.length'])(
    'finds nothing at %s',
    (source) => expect(value(source)).toBeNull(),
  );

  it.each([
    ['1 / 0', 'divides by zero'],
    ['word + 1', '"Rates" is not a number'],
    ['n and true', 'neither true nor false'],
    ['list < list', 'no order'],
    ['word.size', 'has no property'],
    ['rates.toString()', 'No registered delegate'],
    ['n = 1', 'cannot be read'],
    ['n +', 'where a name or a value belongs'],
    ['max(1)', 'where an operator'],
    ['('.repeat(600), 'may have 500'],
  ])('refuses %s', (source, message) => {
    expect(() => value(source)).toThrow(message);
  });

  it('stands in text, and lists names', () => {
    expect(valueOf(parseTemplate('${word}: #{n * 2}${missing} \\${n}'), context)).toBe('Rates: 14 ${n}');
    expect(namesOf(parseTemplate('A, ${word},${missing}'), context)).toEqual(['A', 'Rates']);
    expect(namesOf(parseTemplate('${list}'), context)).toEqual(['a', 'b']);
  });

  it('orders any two amounts as big integers do', () => {
    const amount = fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n });
    const rises = parseTemplate('${after > before}');
    fc.assert(
      fc.property(amount, amount, (before, after) => {
        const amounts = { before: String(before), after: String(after) };
        expect(valueOf(rises, { variables: amounts, findFunction })).toBe(after > before);
      }),
      { seed: 1 },
    );
  });
});
