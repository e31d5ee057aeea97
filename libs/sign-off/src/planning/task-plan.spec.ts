import { WEEKDAYS } from 'countersign/calendar/internal';
import { addDays } from 'countersign/platform';
import fc from 'fast-check';
import { planTasks } from './task-plan.js';

const DATES = Array.from({ length: 10 }, (_, days) => addDays('2026-02-24', days));
const WEEKEND = ['2026-02-28', '2026-03-01'];
const date = fc.constantFrom(...DATES);
const change = fc.record({
  range: fc.tuple(date, fc.option(date)),
  scope: fc.constantFrom('Desk=FICC', 'Desk=RATES'),
  loaded: fc.uniqueArray(date),
  starts: fc.uniqueArray(date),
  through: fc.option(date),
});

test('after any changes, each date in range that has facts or is expected has one task, and started tasks are untouched', () => {
  const property = fc.property(fc.array(change, { maxLength: 6 }), (changes) => {
    let tasks = [];
    for (const {
      range: [startDate, endDate],
      scope,
      loaded,
      starts,
      through,
    } of changes) {
      const definition = { id: 'd', startDate, endDate, scope, deadline: null };
      const started = tasks.filter(({ freezes }) => freezes > 0);
      const days = {
        calendar: WEEKDAYS,
        withFacts: loaded,
        expected: through ? { since: DATES[0], through } : undefined,
      };
      const plan = planTasks(definition, days, tasks);
      tasks = [
        ...tasks
          .filter((task) => !plan.remove.includes(task))
          .map((task) => ({ ...task, ...plan.change.find(({ id }) => id === task.id) })),
        ...plan.add.map((terms) => ({ ...terms, id: terms.asOfDate, freezes: 0 })),
      ];

      const wanted = DATES.filter(
        (day) => loaded.includes(day) || (through && day <= through && !WEEKEND.includes(day)),
      );
      const open = wanted.filter(
        (day) =>
          day >= startDate && day <= (endDate ?? day) && !started.some(({ asOfDate }) => asOfDate === day),
      );
      const unstarted = tasks.filter(({ freezes }) => freezes === 0);
      expect(unstarted.map((task) => `${task.asOfDate} ${task.scope}`).sort()).toEqual(
        open.map((day) => `${day} ${scope}`).sort(),
      );
      expect(tasks.filter(({ freezes }) => freezes > 0)).toEqual(started);
      expect(planTasks(definition, days, tasks)).toEqual({ add: [], change: [], remove: [] });
      tasks = tasks.map((task) => (starts.includes(task.asOfDate) ? { ...task, freezes: 1 } : task));
    }
  });
  fc.assert(property, { seed: 4 });
});
