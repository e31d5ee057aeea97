import fc from 'fast-check';
import { recurrenceChanges } from './recurrence-changes.js';

const origins = fc.uniqueArray(
  fc.record({ id: fc.constantFrom('A', 'B', 'C', 'D'), version: fc.integer({ min: 1, max: 2 }) }),
  { selector: ({ id }) => id },
);
const copiesOf = (due) =>
  due.map(({ id, version }) => ({
    recursFrom: id,
    originVersion: version,
    status: 'EXECUTED',
    dropped: false,
  }));
const own = { recursFrom: null, originVersion: null, status: 'EXECUTED', dropped: false };

it('names exactly the originals that differ from those which were copied', () => {
  fc.assert(
    fc.property(origins, origins, (copied, due) => {
      const versionIn = (list, id) => list.find((each) => each.id === id)?.version;
      const expected = ['A', 'B', 'C', 'D'].flatMap((origin) => {
        const [then, now] = [versionIn(copied, origin), versionIn(due, origin)];
        return then === now ? [] : [{ origin, change: !then ? 'MISSING' : now ? 'CHANGED' : 'WITHDRAWN' }];
      });
      expect(new Set(recurrenceChanges(due, [own, ...copiesOf(copied)]))).toEqual(new Set(expected));
    }),
    { seed: 15 },
  );
});

it('misses a copy that a restart dropped, and not one that a person deleted', () => {
  const due = [{ id: 'A', version: 2 }];
  const deleted = (dropped) => [{ recursFrom: 'A', originVersion: 1, status: 'DELETED' as const, dropped }];
  expect([recurrenceChanges(due, deleted(true)), recurrenceChanges(due, deleted(false))]).toEqual([
    [{ origin: 'A', change: 'MISSING' }],
    [],
  ]);
});
