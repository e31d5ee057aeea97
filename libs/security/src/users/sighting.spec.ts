import fc from 'fast-check';
import type { ProviderPersonEntity } from './provider-person.entity.js';
import { afterSighting, MOST_NAMES, rolesNow, type Sighting } from './sighting.js';

const accessOf = (name, roles = ['A'], mappedRoles = roles) => ({
  name,
  identity: name,
  roles,
  groups: [],
  mappedRoles,
});

function sighting(name: string, issuedAt: number, isRefused = false): Sighting {
  return {
    accountIds: ['1'],
    knownAs: [name],
    access: isRefused ? null : accessOf(name),
    issuedAt: new Date(issuedAt),
  };
}

const remember = (sightings: Sighting[]) =>
  sightings.reduce<ProviderPersonEntity | undefined>(
    (row, each) => afterSighting(row ? [row] : [], each, new Date(0)),
    undefined,
  );

it('keeps every name, and the access of the newest token, in whatever order tokens are used', () => {
  const visit = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.integer({ min: 1, max: 99 }), fc.boolean());
  fc.assert(
    fc.property(fc.uniqueArray(visit, { selector: ([, issuedAt]) => issuedAt }), (visits) => {
      const all = [sighting('first', 0), ...visits.map((each) => sighting(...each))];
      const newest = all.reduce((one, other) => (other.issuedAt > one.issuedAt ? other : one));
      const knownAs = [...new Set(all.flatMap((each) => each.knownAs))];
      expect(remember(all)).toMatchObject({ access: newest.access, knownAs });
    }),
    { seed: 1410 },
  );
});

it('remembers nobody who was never let in', () => {
  expect(remember([sighting('a', 1, true)])).toBeUndefined();
});

it('lets nobody push out an old name by taking many new ones', () => {
  const { knownAs } = remember(Array.from({ length: MOST_NAMES + 5 }, (_, at) => sighting(`n${at}`, at)))!;
  expect([knownAs.length, knownAs[0]]).toEqual([MOST_NAMES, 'n0']);
});

it.each([
  [['A', 'OWN'], ['A'], ['B'], ['OWN', 'B']],
  [['A', 'OWN'], ['A'], [], []],
  [['A'], ['A', 'STRIPPED'], ['A', 'STRIPPED'], ['A']],
  [['OWN'], [], [], ['OWN']],
])('the roles %j, of which %j were mapped and %j are now, become %j', (roles, then, now, expected) => {
  expect(rolesNow(accessOf('a', roles, then), now)).toEqual(expected);
});
