import fc from 'fast-check';
import { stateOf } from './token-state.js';

const time = fc.integer({ min: 0, max: 20 });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const dateOf = (at) => (at === undefined ? null : new Date(at));

it('a token is active only while nothing has ended it, and otherwise says why not', () => {
  fc.assert(
    fc.property(
      time,
      maybe(time),
      maybe(time),
      maybe(time),
      fc.boolean(),
      time,
      (issued, expires, revoked, longest, hasEnded, now) => {
        const token = {
          issuedAt: new Date(issued),
          expiresAt: dateOf(expires),
          revokedAt: dateOf(revoked),
          endReason: hasEnded ? 'Gone.' : null,
        };
        const isInLife = now < (expires ?? Infinity) && now - issued < (longest ?? Infinity);
        const isActive = isInLife && revoked === undefined && !hasEnded;
        const { status, endReason } = stateOf(token, longest, new Date(now));
        expect([status === 'ACTIVE', endReason === null]).toEqual([isActive, isActive]);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
