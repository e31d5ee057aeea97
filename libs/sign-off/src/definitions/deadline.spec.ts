import { WEEKDAYS } from 'countersign/calendar/internal';
import { isTimeOfDay } from './deadline.js';

test.each([
  ['2020-03-16', '18:00', 'UTC', 0, '2020-03-16T18:00:00.000Z'],
  ['2020-03-16', '18:00', 'America/New_York', 0, '2020-03-16T22:00:00.000Z'],
  ['2020-03-16', '08:30', 'Asia/Tokyo', 0, '2020-03-15T23:30:00.000Z'],
  ['2020-03-26', '10:00', 'Europe/London', 1, '2020-03-27T10:00:00.000Z'],
  // Over a weekend on which the clocks change.
  ['2020-03-27', '10:00', 'Europe/London', 1, '2020-03-30T09:00:00.000Z'],
  // A time that the change of clocks skips.
  ['2020-03-29', '02:30', 'Europe/Paris', 0, '2020-03-29T01:30:00.000Z'],
])('the task of %s with a deadline of %s in %s, %d days after', (date, time, timeZone, daysAfter, due) => {
  expect(WEEKDAYS.dueAt(date, { time, timeZone, daysAfter }).toISOString()).toBe(due);
});

test('times of day are checked', () => {
  expect(['00:00', '23:59', '24:00', '9:00', '18:60'].map(isTimeOfDay)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
