import type { BusinessDate } from 'countersign/platform/internal';
import type { Limit, Proposal } from '../inventory/limit.js';
import type { Structure } from '../inventory/structure.js';
import type { Change, Placement, Version } from './timeline.js';

/** A change that makes a version once it is approved. */
export interface LimitChange extends Change {
  readonly id: string;
  readonly structure: Structure;
  /** The limit before it, unless that is new. */
  readonly stored: Limit | undefined;
  /** Absent if it is proposed and approved in one step. */
  readonly proposer?: Pick<Proposal, 'proposedBy' | 'proposedAt'>;
}

export interface PlacedChange extends Placement {
  readonly change: LimitChange;
  /** The number that its version takes. */
  readonly version: number;
  /** The limit's versions before it, as far back as they bear on it. */
  readonly versions: readonly Version[];
  /** The as-of date, or nothing while no dated facts are loaded. */
  readonly today: BusinessDate | undefined;
  /** The same, unless the as-of date has been set back behind a date with results of its structure. Earlier days are past. */
  readonly latestDay: BusinessDate | undefined;
}

/** What the limit's proposal would do. Dropping a limit that was never approved makes no version. */
export function proposedChange(stored: Limit, structure: Structure | undefined): LimitChange | undefined {
  const { id, proposal, lifecycle } = stored;
  if (!structure || !proposal || (proposal.kind === 'DELETE' && lifecycle !== 'LIVE')) return undefined;
  const { kind, effectiveDate = null } = proposal;
  return { id, structure, stored, kind, values: proposal, effectiveDate, proposer: proposal };
}

export function isBackdated({ effectiveDate, latestDay }: PlacedChange): boolean {
  return latestDay !== undefined && effectiveDate < latestDay;
}
