import { MapField, TextField, WholeNumberField } from 'countersign/platform/internal';
import type { Decision } from 'countersign/workflow/internal';

/** The press of a button on a definition or a task. It has the fields of the workflow routes' request. */
export class SignOffAction implements Decision {
  @TextField() action!: string;
  @TextField({ optional: true, allowEmpty: true, maxLength: 10_000 }) comment?: string;
  @MapField({ optional: true }) variables?: Record<string, unknown>;
  @WholeNumberField({ optional: true }) version?: number;
}
