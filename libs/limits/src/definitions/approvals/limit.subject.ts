import { Injectable } from '@nestjs/common';
import type { Caller } from 'countersign/security/internal';
import {
  type Cause,
  type Decision,
  type FourEyesRules,
  type Outcome,
  type Requirements,
  SubjectType,
} from 'countersign/workflow/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { LimitViewsService, type ShownLimit } from '../checks/limit-views.service.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { LIMIT } from '../inventory/limit.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { LimitProposalsService } from './limit-proposals.service.js';
import { LimitWorkflowService } from './limit-workflow.service.js';
import { DELETE } from './proposal.js';
import { RejectionsService } from './rejections.service.js';

const OUT_OF_SIGHT =
  'The edit takes it outside your data access permissions, so somebody else must approve it.';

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
    settings: LimitsSettings,
  ) {
    this.fourEyes = {
      proposes: (action) => action === DELETE,
      bars: (ids, caller) => this.bars(ids, caller),
      makersMayApprove: settings.workflowRules.canApproverBeSameAsCreator,
      proposalsTakeNewest: true,
    };
  }

  visible(ids: readonly string[], caller: Caller): Promise<string[]> {
    return this.queries.visibleIds(ids, caller);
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

  async beforeAction(ids: readonly string[], { action }: Decision, caller: Caller): Promise<void> {
    if (action === DELETE) await this.proposals.proposeDeletion(ids, caller);
  }

  async changed(outcomes: readonly Outcome[], cause: Cause): Promise<void> {
    this.rejections.checkComment(cause);
    await this.workflow.follow(
      await this.store.loadInOrder([...new Set(outcomes.map(({ id }) => id))]),
      outcomes,
      cause,
    );
  }

  private async bars(ids: readonly string[], caller: Caller): Promise<Map<string, string>> {
    const moving = [...(await this.queries.movingOutOfSight(ids, caller))];
    return new Map([
      ...moving.map((id) => [id, OUT_OF_SIGHT] as const),
      ...(await this.rejections.bars(ids)),
    ]);
  }
}
