import type { Variables } from 'countersign/workflow/internal';
import type { LimitDefinition } from '../inventory/limit.js';
import type { SubmittedRow } from '../submissions/submission.js';

/** All that an input can say of a limit. */
export interface LimitFields extends LimitDefinition {
  readonly effectiveDate: string;
  readonly status: string;
  readonly workflowVariables: Variables;
  /** This and the fields below repeat the structure's, and must agree with it. */
  readonly structureGroup: string;
  readonly structureName: string;
  readonly cube: string;
  readonly server: string;
  readonly measure: string;
}

export type LimitRow = SubmittedRow<LimitFields>;
