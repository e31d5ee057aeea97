import { Injectable } from '@nestjs/common';
import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import {
  type Cause,
  type Decision,
  type FourEyesRules,
  type Outcome,
  type Requirements,
  SubjectType,
} from 'countersign/workflow/internal';
import { LimitViewsService, type ShownLimit } from '../checks/limit-views.service.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { LIMIT } from '../inventory/limit.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { LimitBarsService } from './limit-bars.service.js';
import { LimitProposalsService } from './limit-proposals.service.js';
import { LimitWorkflowService } from './limit-workflow.service.js';
import { APPROVED, DELETE } from './proposal.js';
import { RejectionsService } from './rejections.service.js';

/** Tells the workflow engine what a limit is. */
@Injectable()
@SubjectType(LIMIT)
export class LimitSubject implements SubjectType {
  readonly noun = 'limit';
  readonly fourEyes: FourEyesRules;

  constructor(
    private readonly queries: VisibleLimitsRepository,
    private readonly store: LimitWritesRepository,
    private readonly views: LimitViewsService,
    private readonly rejections: RejectionsService,
    private readonly proposals: LimitProposalsService,
    private readonly workflow: LimitWorkflowService,
    private readonly bars: LimitBarsService,
  ) {
    this.fourEyes = {
      proposes: (action) => action === DELETE,
      bars: (ids, caller) => bars.fromApproving(ids, caller),
      makersMayApprove: bars.makersMayApprove,
      proposalsTakeNewest: true,
    };
  }

  visible(ids: readonly string[], caller: Caller): Promise<string[]> {
    return this.queries.visibleIds(ids, caller);
  }

  lastHiddenVersion(id: string, caller: Caller): Promise<number> {
    return this.queries.lastHiddenVersion(id, caller);
  }

  async present(ids: readonly string[], caller: Caller): Promise<ShownLimit[]> {
    return this.views.of(await this.store.loadInOrder(ids), caller);
  }

  requirements(): Promise<Requirements> {
    return Promise.resolve((_id, { action }) => this.rejections.requirementsOf(action));
  }

  lock(): Promise<void> {
    return this.store.lock();
  }

  barsFromActing(ids: readonly string[], giver: Caller): Promise<Map<string, string>> {
    return this.bars.fromActing(ids, giver);
  }

  async beforeAction(ids: readonly string[], decision: Decision, caller: Caller): Promise<void> {
    const { action } = decision;
    const [refusal] = action === APPROVED ? [] : await this.bars.fromActing(ids, caller);
    if (refusal) throw new NotAllowedProblem(`You may not act on the limit ${refusal[0]}. ${refusal[1]}`);
    await this.proposals.beforeButton(ids, decision, caller);
  }

  async changed(outcomes: readonly Outcome[], cause: Cause): Promise<void> {
    this.rejections.checkComment(cause);
    await this.workflow.follow(
      await this.store.loadInOrder([...new Set(outcomes.map(({ id }) => id))]),
      outcomes,
      cause,
    );
  }
}
