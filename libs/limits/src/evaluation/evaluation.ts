import type { BusinessDate, JobContext } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';

export const TRIGGERS = ['REQUEST', 'SCHEDULE', 'LOAD', 'ROLL', 'SIGN_OFF', 'LIMIT_CHANGE'] as const;
export type Trigger = (typeof TRIGGERS)[number];

export const EVALUATION_COMPLETED = 'evaluation-completed';

export interface EvaluationOrder {
  readonly asOfDate: BusinessDate;
  /** A deleted or expired structure among them gets no results, and its open incidents are flagged. */
  readonly structureIds: readonly string[];
  readonly trigger: Trigger;
  readonly caller: Caller;
  readonly job?: JobContext;
}
