import fc from 'fast-check';
import { namesOf } from '../expressions/evaluate.js';
import { parseTemplate } from '../expressions/parse-template.js';
import { possibleGroups } from './possible-groups.js';

function groupsOf(source: string, variables = {}) {
  const task = { kind: 'user', groups: [parseTemplate(source)], buttons: [] };
  return possibleGroups([{ elements: new Map([['task', task]]) }], [variables]);
}

it.each([
  ['A, B', {}, ['A', 'B']],
  ["${size - Ceiling gt 0 ? 'BIG' : 'SMALL'}", {}, ['BIG', 'SMALL']],
  ['${Approvers}, ADMIN', {}, ['ADMIN']],
  ['${Desk}_HEADS', {}, []],
  ['${Desk}_HEADS', { Desk: 'FX', Other: 'NO' }, ['FX_HEADS']],
  ['${submitted.groups}', { submitted: { groups: ['A', 'B'] } }, ['A', 'B']],
  ['${directory.groupsOf(Desk)}', { Desk: 'FX' }, []],
])('%s with %j can name %j', (source, variables, groups) => {
  expect(groupsOf(source, variables)).toEqual(groups);
});

it('finds whatever a running task would name', () => {
  const part = fc.constantFrom('A', '_B', ',', '${one}', "${flag ? one : 'C'}", "${flag ? '' : other}");
  const names = fc.constantFrom('X', 'Y,Z');
  fc.assert(
    fc.property(
      fc.array(part, { minLength: 1, maxLength: 6 }),
      names,
      names,
      fc.boolean(),
      (parts, one, other, flag) => {
        const source = parts.join('');
        const named = namesOf(parseTemplate(source), {
          variables: { one, other, flag },
          findFunction: () => undefined,
        });
        expect(groupsOf(source, { one, other })).toEqual(expect.arrayContaining(named));
      },
    ),
    { seed: 1 },
  );
});
