import { MapField, TextField, WholeNumberField } from 'countersign/platform/internal';
import type { Decision } from '../contract/commands.js';

export class ActionRequest implements Decision {
  @TextField({ description: "A button's `workflowKey`." }) action!: string;
  @TextField({ optional: true, allowEmpty: true, maxLength: 10_000 }) comment?: string;

  @MapField({ optional: true, description: 'Values for the form properties of the task.' })
  variables?: Record<string, unknown>;

  @WholeNumberField({ optional: true, description: 'The version that you saw. Another one gives 409.' })
  version?: number;
}

export class BulkActionRequest extends ActionRequest {
  @TextField({ maxItems: 1_000_000, maxLength: 1024 }) ids!: string[];

  @MapField({ optional: true, description: 'The version of each object, by id.' })
  versions?: Record<string, unknown>;
}
