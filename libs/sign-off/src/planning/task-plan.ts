import { isDeepStrictEqual } from 'node:util';
import type { BusinessDate } from 'countersign/platform/internal';
import { dueTime } from '../definitions/deadline.js';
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

/** What must happen for a definition to have one task on each date of its range that has facts. */
export function planTasks(
  definition: StoredDefinition,
  datesWithFacts: readonly BusinessDate[],
  tasks: readonly SignOffTask[],
): TaskPlan {
  const { startDate, endDate } = definition;
  const wanted = new Set(
    datesWithFacts.filter((date) => date >= startDate && (endDate === null || date <= endDate)),
  );
  const plan: TaskPlan = { add: [], change: [], remove: [] };
  for (const task of tasks) {
    if (task.cancelled) continue;
    const isWanted = wanted.delete(task.asOfDate);
    if (task.freezes > 0) continue;
    const terms = termsOf(definition, task.asOfDate);
    if (!isWanted) plan.remove.push(task);
    else if (!isDeepStrictEqual({ ...task, ...terms }, { ...task }))
      plan.change.push({ ...terms, id: task.id });
  }
  for (const date of wanted) plan.add.push(termsOf(definition, date));
  return plan;
}

function termsOf(definition: StoredDefinition, asOfDate: BusinessDate): TaskTerms {
  const copied = Object.fromEntries(COPIED.map((field) => [field, definition[field]]));
  const dueAt = definition.deadline && dueTime(definition.deadline, asOfDate);
  return {
    ...(copied as Pick<TaskTerms, (typeof COPIED)[number]>),
    definitionId: definition.id,
    asOfDate,
    dueAt,
  };
}
