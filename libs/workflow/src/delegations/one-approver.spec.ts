import { type Caller, callerOf } from 'countersign/security';
import fc from 'fast-check';
import { afterProposals, barFromApproving, makersOf, type Round } from '../instances/four-eyes.js';
import { type ActiveDelegation, countingAs } from './delegation.js';

const signIn = (identity: string, ...knownAs: string[]): Caller => ({
  ...callerOf({ name: identity, roles: [] }),
  identity,
  knownAs,
});
const lentBy = (giver: Caller): ActiveDelegation => ({ giver, delegate: '', groups: ['MANAGERS'] });

interface Hand {
  readonly caller: Caller;
  readonly received: readonly ActiveDelegation[];
}

/** Any two of one person's sign-ins have this in common, as their identity or as another id, in some spelling. */
const link = fc.constantFrom('ann', 'ANN', ' Ann ', 'ａｎｎ');
const otherName = fc.stringMatching(/^id:[a-c]$/);
const ann = fc.oneof(
  fc.tuple(link, fc.array(otherName, { maxLength: 2 })).map(([identity, more]) => signIn(identity, ...more)),
  fc.tuple(otherName, link).map(([identity, known]) => signIn(identity, known)),
);
const borrowed = fc.subarray([lentBy(signIn('bob')), lentBy(signIn('cleo'))]);
const hand: fc.Arbitrary<Hand> = fc.oneof(
  fc.record({ caller: ann, received: borrowed }),
  ann.map((issuer) => ({ caller: { ...issuer, kind: 'token' as const }, received: [] })),
  fc
    .tuple(fc.constantFrom('deputy', 'second deputy'), ann)
    .map(([name, giver]) => ({ caller: signIn(name), received: [lentBy(giver)] })),
);
const action = fc.constantFrom('APPROVED', 'APPROVED', 'APPROVED', 'EDIT', 'REJECTED', 'WITHDRAW');
const steps = fc.array(fc.record({ hand, action }), { minLength: 1, maxLength: 20 });

/** A process that asks for `needed` approvals, starts again after a rejection, and stores its round as JSON. */
function comesInForce(
  needed: number,
  story: readonly { hand: Hand; action: string }[],
  bar = barFromApproving,
): boolean {
  let round: Round | undefined;
  for (const {
    hand: { caller, received },
    action,
  } of story) {
    if (!round && action !== 'EDIT') continue;
    const approves = action === 'APPROVED';
    if (
      approves &&
      bar(
        caller,
        makersOf(round),
        round,
        received.map(({ giver }) => giver),
      )
    )
      continue;
    if (approves && round.approvals.length + 1 === needed) return true;
    const after = afterProposals(
      { round },
      {
        ...countingAs(caller, received),
        action,
        proposes: action === 'EDIT',
        approvedAt: approves ? `task ${round.approvals.length}` : undefined,
        marks: action === 'WITHDRAW' ? ['discards'] : [],
        entered: approves ? [] : ['task 0'],
      },
    );
    ({ round } = JSON.parse(JSON.stringify(after)));
  }
  return false;
}

const by = (name: string, action: string) => ({ hand: { caller: signIn(name), received: [] }, action });
const onePerson = (bar?: typeof barFromApproving) =>
  fc.check(
    fc.property(
      steps,
      (story) => !comesInForce(1, story, bar) && !comesInForce(2, [by('maker', 'EDIT'), ...story], bar),
    ),
    { seed: 6, numRuns: 5000, endOnFailure: true },
  );

it('one person never gives four eyes, nor both approvals of six', () => {
  expect(onePerson()).toMatchObject({ failed: false, counterexample: null });
});

it('other people do', () => {
  expect(comesInForce(2, [by('maker', 'EDIT'), by('ann', 'APPROVED'), by('bob', 'APPROVED')])).toBe(true);
});

it.each<[string, typeof barFromApproving]>([
  ["the caller's other ids", (caller, ...rest) => barFromApproving({ ...caller, knownAs: [] }, ...rest)],
  [
    "the makers' other ids",
    (caller, _makers, round, givers) => barFromApproving(caller, round.makers, round, givers),
  ],
  ['the givers', (caller, makers, round) => barFromApproving(caller, makers, round)],
  [
    'earlier approvals',
    (caller, makers, _round, givers) => barFromApproving(caller, makers, undefined, givers),
  ],
])('the property fails under a rule that forgets %s', (_part, broken) => {
  expect(onePerson(broken).failed).toBe(true);
});
