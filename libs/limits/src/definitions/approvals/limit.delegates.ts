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
import { spanOf } from '../checks/candidate-spans.js';
import { LimitChecksService } from '../checks/limit-checks.service.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { isAggregated, scopeKeyOf } from '../inventory/limit-scope.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { valuesOf } from '../inventory/limit.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { type LimitChange, proposedChange } from '../versions/limit-change.js';
import { LimitVersionsService } from '../versions/limit-versions.service.js';
import { TimelinesService } from '../versions/timelines.service.js';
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
    private readonly timelines: TimelinesService,
    private readonly versions: LimitVersionsService,
  ) {}

  async run(calls: readonly DelegateCall[], cause: Cause): Promise<void> {
    const limits = await this.store.loadInOrder(calls.map(({ id }) => id));
    const dropped = limits.find(({ lifecycle, proposal }) => lifecycle === 'PROPOSED' && !proposal);
    if (dropped)
      throw new ConflictProblem(
        `The proposal for ${dropped.id} was dropped. Edit the limit to propose it again.`,
      );
    for (const limit of limits) this.rejections.checkNotRejected(limit);
    const structures = await this.structures.of(limits);
    const changes = limits.flatMap((limit) => proposedChange(limit, structures.get(limit.structureId)) ?? []);
    // A change that is applied as it is made has just been validated.
    if (cause.kind !== 'start') await this.validateAgain(changes, cause.caller);
    const shown = await this.versions.record(changes, cause.caller);
    await this.proposals.change(
      limits,
      (limit) => withProposalApplied(limit, shown.get(limit.id)),
      cause,
      'CHANGE_APPLIED',
    );
  }

  /** The limits around a proposal may have changed while it waited. */
  private async validateAgain(changes: readonly LimitChange[], caller: Caller): Promise<void> {
    const candidates: LimitCandidate[] = [];
    await forEachYielding(await this.timelines.place(changes), (placed, index) => {
      const { id, structure, stored, kind, values, effectiveDate } = placed.change;
      if (kind === 'DELETE') return;
      const scope = parseScope(values.scope);
      const derived = { scopeKey: scopeKeyOf(scope), isAggregated: isAggregated(scope) };
      candidates.push({
        id,
        structureId: structure.id,
        ...valuesOf(values),
        ...derived,
        index,
        structure,
        stored,
        stage: 'APPROVAL',
        effectiveDate,
        span: spanOf(placed),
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
