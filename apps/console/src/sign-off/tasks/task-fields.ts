import type { Schemas } from '../../api/client';

/** A step's fields belong to all its buttons, but each of these is read by one kind of button. */
export function asksOnTask(field: Schemas['FormField'], button: Schemas['DecisionButton']): boolean {
  if (field.id === 'acceptDrift') return button.requires.includes(field.id);
  return field.id !== 'keepAdjustments' || button.workflowKey === 'RESTART';
}
