import { addDays } from 'countersign/platform/internal';
import fc from 'fast-check';
import { changedDays, earliestAffected, isEnd, place } from './timeline.js';

const DAYS = Array.from({ length: 20 }, (_, at) => addDays('2026-03-01', at));
const [FIRST] = DAYS;

const day = fc.constantFrom(...DAYS);
const step = fc.record({
  rolls: fc.nat(2),
  effectiveDate: fc.option(day, { freq: 3 }),
  limitValue: fc.constantFrom('1', '2', '3'),
  startDate: fc.constantFrom(FIRST, FIRST, DAYS[4]),
  endDate: fc.option(fc.constantFrom(...DAYS.slice(4)), { freq: 2 }),
});
const history = fc.tuple(
  fc.array(step, { maxLength: 12 }),
  step,
  fc.constantFrom('EDIT', 'DELETE', 'EXPIRE'),
);

const within = (date, { startDate, endDate }) => startDate <= date && date <= (endDate ?? date);
const valueIn = (terms, date) => (terms && !isEnd(terms) && within(date, terms) ? terms.limitValue : null);

it('gives each day the terms of the latest date, and tells of every day that a change alters', () => {
  const property = fc.property(history, ([steps, last, lastKind]) => {
    const first = { kind: 'CREATE', limitValue: '9', startDate: FIRST, endDate: null, effectiveDate: FIRST };
    let stored = [{ ...first, version: 1, validUntil: '9999-12-31', waits: false }];
    let model = [first];
    let today = FIRST;
    const storedOn = (date) =>
      valueIn(
        stored.find((each) => each.effectiveDate <= date && date <= each.validUntil),
        date,
      );
    for (const [at, { rolls, effectiveDate, ...values }] of [...steps, last].entries()) {
      today = addDays(today, rolls);
      for (const each of stored) each.waits &&= each.effectiveDate > today;
      const change = { kind: at < steps.length ? 'EDIT' : lastKind, values, effectiveDate };
      const now = { date: today, hasPast: true };
      const before = DAYS.map(storedOn);
      const placed = place(
        change,
        stored.filter((each) => each.validUntil >= earliestAffected(change, now)),
        now,
      );
      const altered = changedDays(change, placed);
      const added = { ...values, kind: change.kind, effectiveDate: effectiveDate ?? today };

      if (placed.shortened)
        Object.assign(placed.shortened, { validUntil: addDays(placed.effectiveDate, -1) });
      const { validUntil, waits } = placed;
      stored = [
        ...stored.filter((each) => !placed.replaced.includes(each)),
        { ...added, effectiveDate: placed.effectiveDate, validUntil, waits },
      ];
      stored.sort((one, other) => one.effectiveDate.localeCompare(other.effectiveDate));

      model = [...model.filter((each) => !isEnd(added) || each.effectiveDate < added.effectiveDate), added];
      const inOrder = model.toSorted((one, other) => one.effectiveDate.localeCompare(other.effectiveDate));
      const after = DAYS.map((date) =>
        valueIn(
          inOrder.findLast((each) => each.effectiveDate <= date),
          date,
        ),
      );
      expect(DAYS.map(storedOn)).toEqual(after);
      const missed = DAYS.filter(
        (date, n) => before[n] !== after[n] && !altered.some((period) => within(date, period)),
      );
      expect(missed).toEqual([]);
      expect(altered.filter(({ startDate }) => startDate < added.effectiveDate)).toEqual([]);
    }
  });
  fc.assert(property, { seed: 11, numRuns: 300 });
});
