import type { BusinessDate } from 'countersign/platform/internal';
import type { LimitType } from '../definitions/inventory/limit.js';

/** Why the latest evaluation could not judge an incident's place. */
export const INCIDENT_FLAGS = ['NO_LIMIT', 'NO_DATA', 'ERROR', 'INCOMPLETE'] as const;
export type IncidentFlag = (typeof INCIDENT_FLAGS)[number];

export type JudgedStatus = 'PASS' | 'WARNING' | 'BREACH';

/** An unbroken run of breaches at one place. */
export interface BreachRun {
  readonly firstDate: BusinessDate;
  readonly lastDate: BusinessDate;
  /** The dates on which it was found in breach. */
  readonly days: number;
  readonly peakUtilization: string | null;
}

/** The loads of reference data between a place's last breach and the evaluation that no longer found one. */
export interface ReferenceChange {
  readonly note: string;
  readonly loads: readonly { readonly loadId: string; readonly store: string; readonly loadedAt: string }[];
}

/** What evaluations have found at a place. The figures are those of its last result that had any. */
export interface IncidentFindings {
  readonly limitId: string;
  /** This and the version are null if they were not recorded. */
  readonly limitType?: LimitType | null;
  readonly limitVersion?: number | null;
  readonly asOfDate: BusinessDate;
  readonly resultStatus: JudgedStatus;
  readonly value: string;
  readonly limitValue: string;
  readonly headroom: string;
  readonly utilization: string | null;
  readonly flag: IncidentFlag | null;
  /** The place was last seen in warning or breach, and no review has closed the incident since. */
  readonly isOpen: boolean;
  /** It has a breach that nobody has reviewed, whether or not that has cleared. */
  readonly awaitsReview: boolean;
  /** How many runs of breaches it has had. */
  readonly runs: number;
  /** The present run, which is the last of them. */
  readonly run: BreachRun | null;
  /** Set if reference data may be why its last breach is no longer found. */
  readonly referenceChange?: ReferenceChange | null;
  /** For Countersign's own use: the number of loads of reference data when a flagged place was last judged. */
  readonly referenceLoadsSeen?: string | null;
}

export interface Incident extends IncidentFindings {
  readonly id: string;
  readonly structureId: string;
  readonly location: string;
  /** Where its workflow waits. */
  readonly status: string;
  readonly version: number;
  readonly escalatedAt: Date | null;
}

/** With neither a limit nor facts, no evaluation will ever resolve it, so a review may close it. */
export function isStranded({ isOpen, flag }: IncidentFindings): boolean {
  return isOpen && (flag === 'NO_LIMIT' || flag === 'NO_DATA');
}

/** The kind of workflow subject, and the `objectType` of audit entries. */
export const INCIDENT = 'incident';

/** An incident as it is about to be stored. */
export interface IncidentChange extends IncidentFindings {
  readonly id: string;
  readonly structureId: string;
  readonly location: string;
  readonly isNew: boolean;
  /** What a person is doing to it. An evaluation's change has none. */
  readonly request?: {
    readonly action: string;
    readonly comment?: string;
    readonly variables?: Readonly<Record<string, unknown>>;
  };
}
