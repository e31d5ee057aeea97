import type { Proposed } from './rival-limits.js';

/** Something that a limit's maker and approver should know, and that refuses nothing. */
export interface Remark {
  readonly limit: Proposed;
  readonly text: string;
}
