import type { BusinessDate } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Decision } from 'countersign/workflow/internal';
import { hasEnded, type Limit, type LimitValues, type Proposal, valuesOf } from '../inventory/limit.js';

/** The statuses that mean the same in every process. */
export const APPROVED = 'APPROVED';
export const DELETED = 'DELETED';
export const EXPIRED = 'EXPIRED';

/** The button that proposes a deletion. */
export const DELETE = 'DELETE';

export const EXPIRE = 'EXPIRE';

/** The press of a button. DELETE and EXPIRE may name the first day on which the limit is no longer in force. */
export interface LimitDecision extends Decision {
  readonly effectiveDate?: BusinessDate;
}

export type Proposer = Pick<Proposal, 'proposedBy' | 'proposedAt' | 'effectiveDate'>;

export function proposerOf(caller: Caller, now: Date): Proposer {
  return { proposedBy: caller.name, proposedAt: now.toISOString() };
}

/** The approved values stay as they are. A limit that has none yet shows the proposed ones. */
export function withChangeProposed(limit: Limit, values: LimitValues, proposer: Proposer): Limit {
  const proposed = valuesOf(values);
  return limit.lifecycle === 'PROPOSED'
    ? { ...limit, ...proposed, proposal: { kind: 'CREATE', ...proposed, ...proposer } }
    : { ...limit, proposal: { kind: 'EDIT', ...proposed, ...proposer } };
}

/** It takes the place of an edit that was waiting. */
export function withDeletionProposed(limit: Limit, proposer: Proposer): Limit {
  return { ...limit, proposal: { kind: 'DELETE', ...valuesOf(limit), ...proposer } };
}

/** The limit takes the proposed values, unless those are for another date and it is to go on showing others. */
export function withProposalApplied(limit: Limit, shown?: LimitValues): Limit {
  const { proposal } = limit;
  if (!proposal) return limit;
  if (proposal.kind === 'DELETE') return { ...limit, lifecycle: DELETED, proposal: null };
  return { ...limit, ...valuesOf(shown ?? proposal), lifecycle: 'LIVE', proposal: null };
}

export interface Position {
  readonly status: string;
  readonly version: number;
  readonly ended: boolean;
  /** The last thing that the process did with a proposal was to drop an edit. */
  readonly droppedEdit: boolean;
}

/**
 * A limit once its process has moved. `DELETED` and `EXPIRED` take it out of force, however the process got there,
 * with one exception: turning an edit down never deletes the limit that was to be edited.
 */
export function atPosition(limit: Limit, { status, version, ended, droppedEdit }: Position): Limit {
  const moved = { ...limit, status, version };
  if (hasEnded(limit)) return moved;
  if (status === EXPIRED) return { ...moved, lifecycle: EXPIRED, proposal: null };
  const isDeleted =
    status === DELETED ? !droppedEdit || limit.proposal !== null : ended && limit.lifecycle === 'PROPOSED';
  if (isDeleted) return { ...moved, lifecycle: DELETED, proposal: null };
  const isSettled = ended || (status === APPROVED && limit.proposal?.kind === 'DELETE');
  return isSettled ? { ...moved, proposal: null } : moved;
}
