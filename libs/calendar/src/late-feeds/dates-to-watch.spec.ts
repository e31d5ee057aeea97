import { addDays } from 'countersign/platform';
import fc from 'fast-check';
import { WEEKDAYS } from '../business-days/business-days.js';
import { datesToWatch } from './dates-to-watch.js';

const NOW = new Date('2026-03-18T12:00:00Z');
const LONG_AGO = new Date('2020-01-01');
const due = { time: '07:00', timeZone: 'UTC', daysAfter: 1 };

test('a day with nothing is watched only if it fell due after the feed was declared', () => {
  const days = { calendar: WEEKDAYS, due, begun: new Set<string>() };
  const watch = { since: new Date('2026-03-13T12:00:00Z'), recentNotices: 0 };
  expect(datesToWatch(days, watch, NOW)).toEqual(['2026-03-13', '2026-03-16', '2026-03-17']);
});

test('of history only the latest date is watched, and only a few times a day', () => {
  const days = { calendar: WEEKDAYS, due, begun: new Set(['2020-04-09', '2020-04-08']) };
  expect(datesToWatch(days, { since: NOW, recentNotices: 2 }, NOW)).toEqual(['2020-04-09']);
  expect(datesToWatch(days, { since: NOW, recentNotices: 3 }, NOW)).toEqual([]);
});

test('every business day is watched from its due time on, in any zone, and never before', () => {
  const dues = fc.record({
    time: fc.constantFrom('00:00', '07:00', '23:59'),
    timeZone: fc.constantFrom('UTC', 'Pacific/Kiritimati', 'Pacific/Pago_Pago', 'Europe/London'),
    daysAfter: fc.nat(12),
  });
  const property = fc.property(dues, fc.nat(400), fc.nat(6 * 24), (feedDue, offset, hoursLate) => {
    const date = WEEKDAYS.add(addDays('2026-01-01', offset), 1);
    const dueAt = WEEKDAYS.dueAt(date, feedDue).getTime();
    const days = { calendar: WEEKDAYS, due: feedDue, begun: new Set<string>() };
    const watchedAt = (time: number) =>
      datesToWatch(days, { since: LONG_AGO, recentNotices: 9 }, new Date(time));
    expect(watchedAt(dueAt + hoursLate * 3_600_000)).toContain(date);
    expect(watchedAt(dueAt - 1)).not.toContain(date);
  });
  fc.assert(property, { seed: 1530, numRuns: 40 });
});
