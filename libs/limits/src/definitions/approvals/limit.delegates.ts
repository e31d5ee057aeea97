import { Injectable } from '@nestjs/common';
import { parseScope } from 'countersign/cube/internal';
import { ConflictProblem, forEachYielding } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import {
  type Cause,
  type DelegateCall,
  type DelegateResult,
  WorkflowDelegate,
} from 'countersign/workflow/internal';
import { LimitChecksService } from '../checks/limit-checks.service.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { isAggregated, scopeKeyOf } from '../inventory/limit-scope.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { type Limit, valuesOf } from '../inventory/limit.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { LimitProposalsService } from './limit-proposals.service.js';
import { DELETE, withProposalApplied } from './proposal.js';
import { RejectionsService } from './rejections.service.js';

/** The service task that puts a proposal in force. */
@Injectable()
@WorkflowDelegate('applyLimitChange')
export class ApplyLimitChange implements WorkflowDelegate {
  readonly fourEyes = 'applies';

  constructor(
    private readonly store: LimitWritesRepository,
    private readonly structures: StructuresRepository,
    private readonly proposals: LimitProposalsService,
    private readonly rejections: RejectionsService,
    private readonly checks: LimitChecksService,
  ) {}

  async run(calls: readonly DelegateCall[], cause: Cause): Promise<void> {
    const limits = await this.store.loadInOrder(calls.map(({ id }) => id));
    const dropped = limits.find(({ lifecycle, proposal }) => lifecycle === 'PROPOSED' && !proposal);
    if (dropped)
      throw new ConflictProblem(
        `The proposal for ${dropped.id} was dropped. Edit the limit to propose it again.`,
      );
    for (const limit of limits) this.rejections.checkNotRejected(limit);
    // A change that is applied as it is made has just been validated.
    if (cause.kind !== 'start') await this.validateAgain(limits, cause.caller);
    await this.proposals.change(limits, withProposalApplied, cause, 'CHANGE_APPLIED');
  }

  /** The limits around a proposal may have changed while it waited. */
  private async validateAgain(limits: readonly Limit[], caller: Caller): Promise<void> {
    const structures = await this.structures.of(limits);
    const candidates: LimitCandidate[] = [];
    await forEachYielding(limits, (stored, index) => {
      const { id, structureId, proposal } = stored;
      const structure = structures.get(structureId);
      if (!structure || !proposal || proposal.kind === 'DELETE') return;
      const scope = parseScope(proposal.scope);
      const derived = { scopeKey: scopeKeyOf(scope), isAggregated: isAggregated(scope) };
      candidates.push({
        id,
        structureId,
        ...valuesOf(proposal),
        ...derived,
        index,
        structure,
        stored,
        stage: 'APPROVAL',
      });
    });
    await this.checks.demandApprovable(candidates, caller);
  }
}

/** The service task that drops a proposal. */
@Injectable()
@WorkflowDelegate('discardLimitChange')
export class DiscardLimitChange implements WorkflowDelegate {
  readonly fourEyes = 'discards';

  constructor(
    private readonly store: LimitWritesRepository,
    private readonly proposals: LimitProposalsService,
  ) {}

  async run(calls: readonly DelegateCall[], cause: Cause): Promise<Map<string, DelegateResult>> {
    const limits = await this.store.loadInOrder(calls.map(({ id }) => id));
    // On the way from DELETE, what is dropped is the edit whose place the deletion has taken.
    if (cause.action === DELETE) return new Map();
    await this.proposals.change(limits, (limit) => ({ ...limit, proposal: null }), cause, 'CHANGE_DISCARDED');
    return new Map(
      limits.map(({ id, proposal }) => [id, { variables: { dropped: proposal?.kind ?? null } }]),
    );
  }
}
