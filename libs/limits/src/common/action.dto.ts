import { MapField, TextField, WholeNumberField } from 'countersign/platform/internal';
import type { Decision } from 'countersign/workflow/internal';

/** A press of a workflow's button, as `POST …/{id}/actions` takes it. */
export class ActionRequest implements Decision {
  @TextField() action!: string;
  @TextField({ optional: true, allowEmpty: true, maxLength: 10_000 }) comment?: string;
  @MapField({ optional: true }) variables?: Record<string, unknown>;
  /** The version that the caller saw. Another one gives 409. */
  @WholeNumberField({ optional: true }) version?: number;
}
