import { Injectable } from '@nestjs/common';
import { groupBy } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { type Limit, type LimitValues, type Proposal, valuesOf } from '../inventory/limit.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { LimitRemarksService } from './limit-remarks.service.js';
import { TemporaryLimitsService } from './temporary-limits.service.js';

const MOST_WARNINGS = 100;

interface ShownProposal extends Proposal {
  readonly displaces: readonly (LimitValues & { readonly id: string })[];
  readonly warnings: readonly string[];
}

export interface ShownLimit extends Limit {
  readonly proposal: ShownProposal | null;
}

/** Adds to each proposal what its approver should know. Nothing of it is stored, since the limits around it change. */
@Injectable()
export class LimitViewsService {
  constructor(
    private readonly structures: StructuresRepository,
    private readonly remarks: LimitRemarksService,
    private readonly temporaries: TemporaryLimitsService,
  ) {}

  async one(limit: Limit, caller: Caller): Promise<ShownLimit> {
    return (await this.of([limit], caller))[0] as ShownLimit;
  }

  async of(limits: readonly Limit[], caller: Caller): Promise<ShownLimit[]> {
    const waiting = limits.filter(({ proposal }) => proposal);
    if (waiting.length === 0) return limits as ShownLimit[];
    const structures = await this.structures.of(waiting);
    const proposed = waiting.flatMap(({ id, structureId, proposal }) => {
      const structure = structures.get(structureId);
      return structure && proposal && proposal.kind !== 'DELETE'
        ? [{ id, structureId, structure, ...valuesOf(proposal) }]
        : [];
    });
    const { displaced, remarks } = await this.remarks.rivalry(proposed, caller);
    const wrongSources = await this.temporaries.wrongSources(proposed, { together: false });
    const byId = groupBy(
      [
        ...[...wrongSources].map(([limit, { reason }]) => ({ limit, text: reason })),
        ...remarks,
        ...(await this.remarks.slips(proposed, caller)),
      ],
      ({ limit }) => limit.id,
    );
    const outliving = await this.temporaries.outliving(
      waiting.filter(({ proposal }) => proposal?.kind === 'DELETE'),
      caller,
    );
    return limits.map((limit) => ({
      ...limit,
      proposal: limit.proposal && {
        ...limit.proposal,
        rejection: limit.proposal.rejection ?? null,
        displaces: (displaced.get(limit.id) ?? []).map((each) => ({ id: each.id, ...valuesOf(each) })),
        warnings: [outliving.get(limit.id) ?? [], (byId.get(limit.id) ?? []).map(({ text }) => text)]
          .flat()
          .slice(0, MOST_WARNINGS),
      },
    }));
  }
}
