import { isDeepStrictEqual } from 'node:util';
import { type BusinessDays, datesWithin } from 'countersign/calendar/internal';
import { addDays, type BusinessDate } from 'countersign/platform/internal';
import type { StoredDefinition } from '../definitions/definition.js';
import type { SignOffTask } from '../task-core/task.dto.js';

const COPIED = [
  'name',
  'category',
  'server',
  'cube',
  'store',
  'scope',
  'workflowType',
  'workflowVariables',
  'kpis',
] as const;

/** What a task takes from its definition. */
export type TaskTerms = Pick<SignOffTask, (typeof COPIED)[number] | 'definitionId' | 'asOfDate' | 'dueAt'>;

export interface TaskPlan {
  readonly add: TaskTerms[];
  readonly change: (TaskTerms & { readonly id: string })[];
  readonly remove: SignOffTask[];
}

/** The days on which a definition may have tasks. */
export interface PlanDays {
  /** Deadlines count in it. */
  readonly calendar: BusinessDays;
  readonly withFacts: readonly BusinessDate[];
  /** With a calendar: each business day up to `through` keeps its task, and gets one from `since` on. */
  readonly expected?: { readonly since: BusinessDate; readonly through: BusinessDate };
}

/**
 * What must happen for a definition to have one task on each date of its range that has facts or is expected. Facts on
 * a closed day get a task too, or nobody would sign them. With `only`, give it the tasks of those dates alone.
 */
export function planTasks(
  definition: StoredDefinition,
  days: PlanDays,
  tasks: readonly SignOffTask[],
  only?: readonly BusinessDate[],
): TaskPlan {
  const { calendar, expected } = days;
  const withFacts = new Set(days.withFacts);
  const isWanted = (date: BusinessDate): boolean =>
    isInRange(definition, date) &&
    (withFacts.has(date) ||
      (expected !== undefined && date <= expected.through && calendar.isBusinessDay(date)));
  const candidates = only ?? [
    ...withFacts,
    ...(expected ? datesWithin(expected.since, expected.through) : []),
  ];
  const lacking = new Set(
    candidates.filter(
      (date) => (withFacts.has(date) || (expected && date >= expected.since)) && isWanted(date),
    ),
  );
  const plan: TaskPlan = { add: [], change: [], remove: [] };
  for (const task of tasks) {
    if (task.cancelled) continue;
    lacking.delete(task.asOfDate);
    if (task.freezes > 0) continue;
    const terms = termsOf(definition, task.asOfDate, calendar);
    if (!isWanted(task.asOfDate)) plan.remove.push(task);
    else if (!isDeepStrictEqual({ ...task, ...terms }, { ...task }))
      plan.change.push({ ...terms, id: task.id });
  }
  for (const date of [...lacking].sort()) plan.add.push(termsOf(definition, date, calendar));
  return plan;
}

/** The latest business day of the definition that lacks facts and lies too far back to get a task. */
export function latestDayLeftOut(
  definition: StoredDefinition,
  { calendar, withFacts, expected }: PlanDays,
  tasks: readonly SignOffTask[],
): BusinessDate | undefined {
  if (!expected) return undefined;
  const { startDate, endDate } = definition;
  const covered = new Set([...withFacts, ...tasks.map(({ asOfDate }) => asOfDate)]);
  const last = endDate !== null && endDate < expected.since ? endDate : addDays(expected.since, -1);
  for (let date = last; date >= startDate; date = addDays(date, -1))
    if (!covered.has(date) && calendar.isBusinessDay(date)) return date;
  return undefined;
}

function isInRange({ startDate, endDate }: StoredDefinition, date: BusinessDate): boolean {
  return date >= startDate && (endDate === null || date <= endDate);
}

function termsOf(definition: StoredDefinition, asOfDate: BusinessDate, calendar: BusinessDays): TaskTerms {
  const copied = Object.fromEntries(COPIED.map((field) => [field, definition[field]]));
  const dueAt = definition.deadline && calendar.dueAt(asOfDate, definition.deadline);
  return {
    ...(copied as Pick<TaskTerms, (typeof COPIED)[number]>),
    definitionId: definition.id,
    asOfDate,
    dueAt,
  };
}
