import type { LimitDefinition } from '../inventory/limit.js';
import type { Structure } from '../inventory/structure.js';

/** A limit as it would be, in its structure. */
export type Proposed = LimitDefinition & { readonly structure: Structure };

/** Something that a limit's maker and approver should know, and that refuses nothing. */
export interface Remark {
  readonly limit: Proposed;
  readonly text: string;
}
