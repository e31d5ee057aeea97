import { csvLine } from './csv-text.js';

it.each([
  ['-12.5', '-12.5'],
  ['-1;2.5;-3e2', '"-1;2.5;-3e2"'],
  ['-1;', "'-1;"],
  ['-1;=A1', `"'-1;=A1"`],
  ['-1+2', "'-1+2"],
])('writes %s as %s', (cell, written) => {
  expect(csvLine([cell])).toBe(`${written}\n`);
});
