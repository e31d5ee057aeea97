import type { Definition, UserTask } from '../definitions/definition.js';
import { elementOf, isWaitState } from '../definitions/definition.js';
import type { Schedule } from '../definitions/timer-schedule.js';
import type { Variables } from '../expressions/variables.js';

/** An instance between steps, as plain JSON. */
export interface State {
  readonly tokens: readonly Token[];
  readonly variables: Variables;
  /** The end event that it reached. */
  readonly end?: string;
  /** Its owner ended it, at no end event. */
  readonly isCancelled?: true;
  /** How many timers in a row were due as soon as they were set. */
  readonly instantTimers?: number;
}

/** A path of execution that rests at a wait state, a service task or a join, or stands for a running subprocess. */
export interface Token extends Branch {
  readonly id: number;
  readonly at: string;
  /** At a join: the flow by which it came. */
  readonly via?: string;
  readonly timers?: readonly SetTimer[];
}

export interface Branch {
  /** The token of the subprocess around it. */
  readonly scope?: number;
  /** It began at a boundary event that does not interrupt, so it gives the status only if nothing else does. */
  readonly isSide?: true;
}

export interface SetTimer extends Schedule {
  readonly event: string;
  readonly isInstant?: true;
}

export interface OpenTask {
  readonly token: number;
  readonly task: UserTask;
}

/** The name of the first wait state in the file at which it waits, or else of the end event that it reached. */
export function statusOf(definition: Definition, { tokens, end, isCancelled }: State): string {
  if (isCancelled) return 'CANCELLED';
  const waiting = tokens.filter(({ at }) => isWaitState(elementOf(definition, at)));
  const main = waiting.filter(({ isSide }) => !isSide);
  const places = (main.length > 0 ? main : waiting).map(({ at }) => at);
  const first =
    places.length > 1 ? [...definition.elements.keys()].find((id) => places.includes(id)) : places[0];
  const shown = first ?? tokens[0]?.at ?? end;
  return shown === undefined ? 'ENDED' : elementOf(definition, shown).status;
}

export function openTasks(definition: Definition, { tokens }: State): OpenTask[] {
  const open: OpenTask[] = [];
  for (const { id, at } of tokens) {
    const task = elementOf(definition, at);
    if (task.kind === 'user') open.push({ token: id, task });
  }
  return open;
}

export function earliestTimer({ tokens }: State): (SetTimer & { readonly token: number }) | undefined {
  let earliest: (SetTimer & { token: number }) | undefined;
  for (const { id, timers = [] } of tokens) {
    for (const timer of timers) if (!earliest || timer.due < earliest.due) earliest = { token: id, ...timer };
  }
  return earliest;
}
