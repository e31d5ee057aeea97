import type { BusinessDate } from 'countersign/platform/internal';

/** What is frozen and adjusted: one scope of one cube on one date. Sign-off supplies a task. */
export interface AdjustmentTarget {
  /** A UUID. A query's `task` names it. */
  readonly id: string;
  /** Its member on the level `Sign-off task`. */
  readonly name: string;
  /** The same for the same work on other dates, such as a definition's id. Adjustments recur along it. */
  readonly seriesId: string;
  readonly server: string;
  readonly cube: string;
  readonly asOfDate: BusinessDate;
  readonly scope: string;
}

export interface TargetStatus {
  readonly id: string;
  /** Its member on the level `Sign-off status`. */
  readonly status: string;
  /** Whether it counts in the approved view, can be rolled over from, and lets its adjustments recur. */
  readonly approved: boolean;
}
