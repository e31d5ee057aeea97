import { type Caller, callerOf } from 'countersign/security';
import { afterProposals, barFromApproving, makersOf, type Move } from './four-eyes.js';
import { isAmong } from './same-person.js';

const person = (identity: string, ...knownAs: string[]): Caller => ({
  ...callerOf({ name: identity, roles: [] }),
  identity,
  knownAs,
});
const move = (caller: Caller, more: Partial<Move>): Move => ({
  ...caller,
  action: 'EDIT',
  proposes: false,
  marks: [],
  entered: [],
  ...more,
});
const madeBy = (caller: Caller) => afterProposals({}, move(caller, { proposes: true })).round;

it.each([
  ['another spelling', person('maker'), person('MAKER')],
  ['a renamed login', person('old', 'sub:1'), person('new', 'sub:1')],
  ['a possible match of the first', person('ann@bank', 'ann'), person('ann')],
  ['a possible match of the second', person('ann'), person('ann@bank', 'Ann')],
])('counts %s as the maker, and as the earlier approver', (_case, first, second) => {
  const made = madeBy(first);
  expect(barFromApproving(second, makersOf(made), made)).toMatch(/You made/);
  expect(barFromApproving(person('other', 'sub:2'), makersOf(made), made)).toBeUndefined();
  const { round } = afterProposals({ round: madeBy(person('other')) }, move(first, { approvedAt: 'first' }));
  expect(barFromApproving(second, makersOf(round), round)).toMatch(/earlier approval/);
});

it('reads a round that was stored with one identity for each person, in any spelling', () => {
  const round = { makers: ['MAKER'], approvals: [{ by: 'Checker', task: 'first' }], revisions: 1 };
  expect(barFromApproving(person('maker'), makersOf(round), round)).toMatch(/You made/);
  expect(barFromApproving(person('checker'), makersOf(round), round)).toMatch(/earlier approval/);
});

it('names only the makers themselves as makers', () => {
  const { makers } = madeBy(person('ann@bank', 'ann', 'sub:1'));
  expect(makers).toEqual(['ann@bank']);
  expect(isAmong(person('ann', 'ann@bank'), makers)).toBe(false);
});
