export const POLLING_FREQUENCIES = ['EOD', 'INTRADAY'] as const;
export type PollingFrequency = (typeof POLLING_FREQUENCIES)[number];

export const KPI_TYPES = ['GREATER_THAN', 'LESS_THAN'] as const;
export type KpiType = (typeof KPI_TYPES)[number];

/** What is measured, how it is judged, and how its limits are approved. */
export interface StructureDefinition {
  readonly id: string;
  readonly name: string;
  readonly group: string | null;
  readonly comment: string | null;
  readonly server: string;
  readonly cube: string;
  readonly measure: string;
  /** The levels that its limits may name, spelt as they were given. */
  readonly scopeKeys: readonly string[];
  readonly pollingFrequency: PollingFrequency;
  readonly kpiType: KpiType;
  readonly absoluteValue: boolean;
  /** In percent, as decimal text. */
  readonly warningThreshold: string | null;
  /** The type of workflow that changes to its limits go through, such as `FourEyes`. */
  readonly workflowType: string;
  /** Variables of that workflow, such as `Approvers`. */
  readonly workflowParameters: Readonly<Record<string, string>>;
  /** The type of workflow that its incidents go through. */
  readonly exceptionWorkflow: string;
  readonly dashboardId: string | null;
}

export const STRUCTURE_STATUSES = ['ACTIVE', 'DELETED', 'EXPIRED'] as const;
export type StructureStatus = (typeof STRUCTURE_STATUSES)[number];

export interface Structure extends StructureDefinition {
  readonly status: StructureStatus;
  readonly version: number;
  /** Changes whenever the structure does, or what any of its limits has in force. No value is ever used twice. */
  readonly revision: string;
}

/** The type of object in the audit record. */
export const STRUCTURE = 'limit-structure';
