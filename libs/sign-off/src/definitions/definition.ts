import type { BusinessDate } from 'countersign/platform/internal';
import type { Deadline } from './deadline.js';

export const DEFINITION_PROCESS = 'sign-off-process-definition';

/** What a definition says, with every name resolved. */
export interface SignOffDefinition {
  /** Absent until it is stored. */
  readonly id?: string;
  readonly name: string;
  readonly description: string | null;
  readonly category: string | null;
  readonly workflowType: string;
  readonly workflowVariables: Readonly<Record<string, string>>;
  readonly startDate: BusinessDate;
  readonly endDate: BusinessDate | null;
  readonly server: string;
  readonly cube: string;
  /** The store that the cube reads. */
  readonly store: string;
  /** In our own scope language, however it was written. */
  readonly scope: string;
  readonly kpis: readonly string[];
  readonly linkedDashboardId: string | null;
  readonly deadline: Deadline | null;
  /** Without one, the default calendar serves, if there is any. */
  readonly calendar?: string | null;
}

export interface StoredDefinition extends SignOffDefinition {
  readonly id: string;
  readonly status: string;
  readonly version: number;
}
