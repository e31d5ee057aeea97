import type { Schemas } from '../../api/client';

/** A step's fields belong to all its buttons, but only a restart reads this one. */
export function asksOnTask(field: Schemas['FormField'], button: Schemas['DecisionButton']): boolean {
  return field.id !== 'keepAdjustments' || button.workflowKey === 'RESTART';
}
