import { Injectable } from '@nestjs/common';
import { AccessService, type Caller } from 'countersign/security/internal';
import { ActiveDelegationsService } from '../delegations/active-delegations.service.js';
import type { ActiveDelegation } from '../delegations/delegation.js';
import type { SubjectType } from '../extensions/subject-types.js';
import type { Presser } from '../forms/candidates.js';
import type { UsedDelegation } from '../runtime/command.js';

/** One right in which a caller may act: their own, or with the groups of one delegation. */
export interface Capacity extends Presser {
  readonly under?: UsedDelegation;
  /** The owner would refuse the caller or the giver any other button. */
  readonly onlyApproves?: boolean;
}

export interface Capacities {
  /** All that the caller has received, whichever objects their givers see. */
  readonly delegations: readonly ActiveDelegation[];
  /** For one object, in the order in which they are tried. The caller's own is first. */
  readonly on: (id: string) => readonly Capacity[];
}

/** Finds the rights in which a caller may act on some objects. */
@Injectable()
export class CapacitiesService {
  constructor(
    private readonly access: AccessService,
    private readonly delegations: ActiveDelegationsService,
  ) {}

  /** It asks the policy once about each group, however many objects a command has. */
  own(caller: Caller): Capacity {
    const held = new Map<string, boolean>();
    const isInGroup = (group: string): boolean => {
      if (!held.has(group)) held.set(group, this.access.isInGroup(caller, group));
      return held.get(group) === true;
    };
    return { caller, mayWork: this.access.may(caller, 'work'), isInGroup };
  }

  /** For something that is yet to be made, so that nothing can be said of who sees it. */
  async all(caller: Caller): Promise<Capacity[]> {
    const own = this.own(caller);
    return [
      own,
      ...(await this.delegations.receivedBy(caller)).map((delegation) => lent(own, { delegation })),
    ];
  }

  /** A delegation counts only for the objects that its giver sees. A giver who could approve is tried first. */
  async of(subject: SubjectType, ids: readonly string[], caller: Caller): Promise<Capacities> {
    const own = this.own(caller);
    const delegations = ids.length > 0 ? await this.delegations.receivedBy(caller) : [];
    const [alone, byId] = [[own], new Map<string, Capacity[]>()];
    for (const delegation of delegations) {
      const { giver } = delegation;
      const seen = await subject.visible(ids, giver);
      const bars = await subject.fourEyes?.bars?.(seen, giver);
      const fromActing = await subject.barsFromActing?.(seen, giver);
      for (const id of seen) {
        const [, ...others] = byId.get(id) ?? alone;
        const bar = bars?.get(id);
        const giversBar = bar && `You stand in for ${giver.name}, who would be told: ${bar}`;
        others.push({ ...lent(own, { delegation, giversBar }), onlyApproves: fromActing?.has(id) });
        byId.set(id, [own, ...others.sort((one, other) => rankOf(one) - rankOf(other))]);
      }
    }
    for (const id of (await subject.barsFromActing?.(ids, caller))?.keys() ?? [])
      byId.set(
        id,
        (byId.get(id) ?? alone).map((capacity) => ({ ...capacity, onlyApproves: true })),
      );
    return { delegations, on: (id) => byId.get(id) ?? alone };
  }
}

function lent(own: Capacity, under: UsedDelegation): Capacity {
  return { ...own, isInGroup: (group) => under.delegation.groups.includes(group), under };
}

function rankOf({ under }: Capacity): number {
  return under?.giversBar === undefined ? 0 : 1;
}
