import type { Definition, Element, Flow } from '../definitions/definition.js';
import { type Context, holds } from '../expressions/evaluate.js';
import { evaluatingAt, StepFailure } from './step-failure.js';

/** An exclusive gateway takes the first flow that holds, and anything else takes all that do. */
export function chooseFlows(definition: Definition, element: Element, context: Context): readonly Flow[] {
  const { outgoing } = element;
  const chosen: Flow[] = [];
  for (const flow of outgoing) {
    const { condition } = flow;
    if (flow.isDefault || (condition && !evaluatingAt(definition, flow.id, () => holds(condition, context))))
      continue;
    if (element.kind === 'exclusive') return [flow];
    chosen.push(flow);
  }
  // The default flow of a task stands in for its conditional flows, whatever plain ones it has besides.
  if (!chosen.some(({ condition }) => condition))
    chosen.push(...outgoing.filter(({ isDefault }) => isDefault));
  if (chosen.length > 0 || outgoing.length === 0) return chosen;
  throw new StepFailure(
    definition,
    element.id,
    'No condition of its flows holds, and it has no default flow.',
  );
}
