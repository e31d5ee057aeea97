import { Placeholders, placeholdersIn } from './placeholders.js';

test.each([
  ['[D].[{{X}}]', 'a], [b', '[D].[a]], [b]'],
  ['[D].{{X}}', 'Members', '[D].[Members]'],
  ['[D].{{X}}', '2020', '[D].[2020]'],
  ['TopCount(s, {{X}})', '5', 'TopCount(s,  5 )'],
  ['1 -{{X}}', '-5', '1 - -5 '],
  ['{{{X}}}', '1) FROM c', '{ [1) FROM c] }'],
  ['x = "[{{X}}"', 'a" OR "]', 'x = "[a"" OR ""]"'],
  ["[it's].[{{X}}] = '{{X}}'", "']", "[it's].[']]] = ''']'"],
  ['-- {{X}}\n/* {{X}} */', '\n*/', '-- {{X}}\n/* {{X}} */'],
  ['[D].[{{ X }}]', 'a]', '[D].[a]]]'],
  ['{{ Desk.Members }} * {{[a], [b]}} * [{{X}}]', 'c', '{{ Desk.Members }} * {{[a], [b]}} * [c]'],
  ['[{{X}}]', '{{X}} $&', '[{{X}} $&]'],
  ["MEMBER m AS '[D].[{{X}}]'", 'a]', "MEMBER m AS '[D].[a]]]'"],
])('%j with %j is %j', (mdx, X, filled) => {
  expect(new Placeholders({ X }).fillMdx(mdx)).toBe(filled);
});

test('a value that could end a formula between apostrophes is refused', () => {
  expect(() => new Placeholders({ X: "a'" }).fillMdx("MEMBER m AS '[{{X}}]'")).toThrow('between apostrophes');
  expect(() => new Placeholders({ X: '1 + 1' }).fillMdx("MEMBER m AS '{{X}}'")).toThrow(
    'between apostrophes',
  );
});

test('only a value that was given counts', () => {
  expect(() => new Placeholders({}).fill('{{constructor}}')).toThrow('has no value');
});

test.each(['{{ COB }}', '{{COB date}}', '{{échéance}}', '{{run:date}}'])('%s is a placeholder', (text) => {
  const key = text.slice(2, -2).trim();
  expect(placeholdersIn(text)).toEqual([key]);
  expect(new Placeholders({ [key]: 'x' }).fill(`Desk=${text}`)).toBe('Desk=x');
  expect(() => new Placeholders({}).fill(text)).toThrow('has no value');
});
