import { Injectable } from '@nestjs/common';
import type { Caller } from 'countersign/security/internal';
import type { LimitDefinition } from '../inventory/limit.js';
import { DataAccessRepository } from '../permissions/data-access.repository.js';
import { type Displacement, MOST_DISPLACED } from './displaced-limits.js';
import type { Proposed, Remark } from './remark.js';
import { RivalLimitsService } from './rival-limits.service.js';
import { UnknownMembersService } from './unknown-members.service.js';

export interface Rivalry {
  /** By ID, the displaced limits that the caller may see. */
  readonly displaced: ReadonlyMap<string, readonly LimitDefinition[]>;
  readonly remarks: readonly Remark[];
}

/** What is doubtful about limits that are valid, in words that tell a caller of nothing hidden from them. */
@Injectable()
export class LimitRemarksService {
  constructor(
    private readonly members: UnknownMembersService,
    private readonly rivals: RivalLimitsService,
    private readonly access: DataAccessRepository,
  ) {}

  /** Likely slips of the pen. */
  async slips(limits: readonly Proposed[], caller: Caller): Promise<Remark[]> {
    const negative = limits.filter(
      ({ limitValue, structure }) => structure.absoluteValue && limitValue.startsWith('-'),
    );
    return [...negative.map(negativeRemark), ...(await this.members.among(limits, caller))];
  }

  /** How the limits would stand among the approved ones. */
  async rivalry(limits: readonly Proposed[], caller: Caller): Promise<Rivalry> {
    const all = await this.rivals.displacements(limits);
    const named = [...all.values()].flatMap(({ displaced, overruledBy }) => [
      ...displaced,
      ...(overruledBy ? [overruledBy] : []),
    ]);
    const visible = await this.access.visibleLimitIds(caller, [...new Set(named.map(({ id }) => id))]);
    return {
      displaced: new Map(
        [...all].map(([id, { displaced }]) => [id, displaced.filter((each) => visible.has(each.id))]),
      ),
      remarks: limits.flatMap((limit) =>
        rivalryInWords(limit, all.get(limit.id), visible).map((text) => ({ limit, text })),
      ),
    };
  }
}

function negativeRemark(limit: Proposed): Remark {
  const effect = limit.structure.kpiType === 'GREATER_THAN' ? 'ceiling is always' : 'floor is never';
  const text = `An absolute value is never negative, so this ${effect} breached. Did you mean ${limit.limitValue.slice(1)}?`;
  return { limit, text };
}

function rivalryInWords(
  limit: Proposed,
  displacement: Displacement | undefined,
  visible: ReadonlySet<string>,
): string[] {
  if (!displacement)
    return ['It was not compared with the approved limits, as it is one of too many. Open it alone.'];
  const { displaced, overruledBy } = displacement;
  if (overruledBy) {
    const which = visible.has(overruledBy.id) ? overruledBy.id : 'a limit that you may not see';
    return [`It would govern nothing, since ${which} overrules it.`];
  }
  const remarks: string[] = [];
  const shown = displaced.filter(({ id }) => visible.has(id));
  const [first] = shown;
  if (first && limit.limitType === 'TEMPORARY' && !displaced.some(({ id }) => id === limit.sourceLimitId))
    remarks.push(
      `It takes the place of ${first.id}, whose value is ${first.limitValue}, and not of its source.`,
    );
  if (shown.length < displaced.length) remarks.push('It takes the place of a limit that you may not see.');
  if (displaced.length === MOST_DISPLACED)
    remarks.push(`It may displace more limits than the first ${MOST_DISPLACED}.`);
  return remarks;
}
