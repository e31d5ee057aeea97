import type { Button } from '../definitions/definition.js';
import { type Context, holds } from '../expressions/evaluate.js';
import type { SubjectType } from '../extensions/subject-types.js';
import { mayPress } from '../forms/candidates.js';
import type { Instance } from '../instances/instance.js';
import type { UsedDelegation } from '../runtime/command.js';
import { type OpenTask, openTasks } from '../stepper/state.js';
import { evaluatingAt } from '../stepper/step-failure.js';
import type { Capacity } from './capacities.service.js';

export interface Offer extends OpenTask {
  readonly button: Button;
  readonly isForCaller: boolean;
  readonly under?: UsedDelegation;
}

/** The buttons of the open tasks, or only those with one action, each with the first capacity that may press it. */
export function offersOf(
  { process, state, round }: Instance,
  capacities: readonly Capacity[],
  context: Context,
  action?: string,
): Offer[] {
  return openTasks(process.definition, state).flatMap(({ token, task }) =>
    evaluatingAt(process.definition, task.id, () =>
      task.buttons
        .filter(({ key, when }) => key === (action ?? key) && (!when || holds(when, context)))
        .map((button) => {
          const capacity = capacities.find(
            (each) =>
              (!each.onlyApproves || button.key === 'APPROVED') &&
              mayPress(each, task, button, round?.makers ?? [], context),
          );
          return { token, task, button, isForCaller: capacity !== undefined, under: capacity?.under };
        }),
    ),
  );
}

/** The first capacity in which the caller may edit an object that waits at an editable task. */
export function editorAmong(
  capacities: readonly Capacity[],
  subject: SubjectType,
  offers: readonly Offer[],
  { state: { variables } }: Instance,
): Capacity | undefined {
  return capacities.find(({ caller, mayWork, isInGroup, under, onlyApproves }) => {
    const isCandidate = offers.some((offer) => offer.isForCaller && offer.under === under);
    return (
      mayWork && !onlyApproves && (subject.mayEdit?.(caller, { isCandidate, variables, isInGroup }) ?? true)
    );
  });
}
