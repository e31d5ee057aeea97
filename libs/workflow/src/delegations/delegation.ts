import type { BusinessDate } from 'countersign/platform/internal';
import { type Caller, identitiesOf } from 'countersign/security/internal';
import type { DelegationStatus } from './delegation.dto.js';
import type { DelegationEntity } from './delegation.entity.js';

/** A delegation that lends something at this moment. */
export interface ActiveDelegation {
  /** With the roles and restrictions that they have now. */
  readonly giver: Caller;
  /** The delegate's name. */
  readonly delegate: string;
  /** Those that the giver still holds. */
  readonly groups: readonly string[];
}

export function statusOn(
  today: BusinessDate,
  { startDate, endDate, endedAt }: DelegationEntity,
): DelegationStatus {
  if (endedAt) return 'ENDED';
  if (endDate < today) return 'LAPSED';
  return startDate > today ? 'SCHEDULED' : 'ACTIVE';
}

/** The caller, whom four eyes also counts as each of these givers. */
export function countingAs(caller: Caller, delegations: readonly ActiveDelegation[]): Caller {
  if (delegations.length === 0) return caller;
  const givers = delegations.flatMap(({ giver }) => identitiesOf(giver));
  return { ...caller, knownAs: [...(caller.knownAs ?? []), ...givers] };
}

/** The caller of a step that only this delegation allows. They keep their own roles, and so their own sight. */
export function actingUnder(caller: Caller, delegation: ActiveDelegation | undefined): Caller {
  return delegation ? { ...countingAs(caller, [delegation]), onBehalfOf: delegation.giver.name } : caller;
}
