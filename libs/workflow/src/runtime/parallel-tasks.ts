import { type Caller, identitiesOf } from 'countersign/security/internal';
import type { Bystander, Instance } from '../instances/instance.js';
import { mayBeAmong } from '../instances/same-person.js';
import { openTasks } from '../stepper/state.js';
import type { Command, Run } from './command.js';

/**
 * The user tasks that a step leaves waiting, if all it did was to complete a task beside them. Any other step may have
 * changed what they decide on, so whoever looked before it must look again.
 */
export function bystandersAfter(
  { cause, proposes }: Command,
  { instance, transition }: Run,
): Bystander[] | undefined {
  if (cause.kind !== 'button' || proposes || instance.state.tokens.length < 2) return undefined;
  const begun = new Set(
    transition.effects.flatMap((effect) => (effect.kind === 'task-created' ? effect.token : [])),
  );
  const waiting = openTasks(transition.definition, transition.state).filter(({ token }) => !begun.has(token));
  const bystanders = waiting.map(({ token }): Bystander => {
    const before = instance.bystanders?.find((bystander) => bystander.token === token);
    return {
      token,
      since: before?.since ?? instance.version,
      unchangedSince: transition.ranDelegate
        ? instance.version + 1
        : (before?.unchangedSince ?? instance.version),
      passedBy: [...new Set([...(before?.passedBy ?? []), ...identitiesOf(cause.caller)])],
    };
  });
  return bystanders.length > 0 ? bystanders : undefined;
}

/** What a caller knew when they pressed a button. */
export interface SeenVersions {
  readonly caller: Caller;
  /** The version when their request arrived. */
  readonly arrivedAt: number;
  /** The version that they say they saw. */
  readonly named?: number;
}

/**
 * The tokens of the tasks that a caller may still complete, though the object has moved on since they saw it. A
 * caller's own step does not count, or a double click would complete two tasks.
 */
export function tasksStillOpen(
  { version, bystanders = [] }: Instance,
  { caller, arrivedAt, named }: SeenVersions,
): number[] {
  return bystanders
    .filter(({ since, passedBy }) => since <= arrivedAt && !mayBeAmong(caller, passedBy))
    .filter(({ unchangedSince }) => named === undefined || (unchangedSince <= named && named <= version))
    .map(({ token }) => token);
}
