import type { BusinessDate, JobContext } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';

export const TRIGGERS = ['REQUEST', 'SCHEDULE', 'LOAD', 'ROLL', 'SIGN_OFF', 'LIMIT_CHANGE'] as const;
export type Trigger = (typeof TRIGGERS)[number];

/** The type of object in the audit record. */
export const EVALUATION = 'evaluation';

export const EVALUATION_COMPLETED = 'evaluation-completed';

export interface EvaluationOrder {
  readonly asOfDate: BusinessDate;
  /** A deleted or expired structure among them gets no results, and its open incidents are flagged. */
  readonly structureIds: readonly string[];
  readonly trigger: Trigger;
  readonly caller: Caller;
  readonly job?: JobContext;
}

/** An evaluation under way. */
export interface EvaluationRun extends EvaluationOrder {
  readonly id: string;
  readonly currentDate: BusinessDate;
  readonly warningsByCube: Map<object, readonly string[]>;
}
