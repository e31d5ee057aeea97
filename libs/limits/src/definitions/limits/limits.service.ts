import { Injectable } from '@nestjs/common';
import {
  ConflictProblem,
  CommandsService,
  InvalidProblem,
  type Page,
  validateInput,
  type Warned,
} from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { Workflows, type WorkflowStatus } from 'countersign/workflow/internal';
import { ApprovalQueueService } from '../approvals/approval-queue.service.js';
import { DELETE, type LimitDecision } from '../approvals/proposal.js';
import { LimitViewsService, type ShownLimit } from '../checks/limit-views.service.js';
import { type LimitCounts, LimitFilter, LimitListQuery } from '../inventory/limit-query.dto.js';
import { hasEnded, LIMIT } from '../inventory/limit.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { type Submission, submissionOf, submitterOf } from '../submissions/submission.js';
import type { LimitFields } from './limit-fields.js';
import { LimitSubmissionsService } from './limit-submissions.service.js';
import { CreateLimitRequest, EditLimitRequest, type EndingDate, LimitAction } from './limit.dto.js';

/**
 * Reads, proposes and approves limits for a caller, exactly as the routes under `api/v1/limits` do. A command joins
 * the current transaction if there is one. If it is refused, it leaves nothing behind there.
 *
 * @example
 * const { id } = await limits.create(
 *   { structureId: 'desk-mv', scope: 'Desk=RATES', limitValue: '1000000', startDate: '2026-01-01' },
 *   maker,
 * );
 * await limits.act(id, { action: 'APPROVED' }, checker);
 */
@Injectable()
export class LimitsService {
  constructor(
    private readonly commands: CommandsService,
    private readonly limits: VisibleLimitsRepository,
    private readonly submissions: LimitSubmissionsService,
    private readonly approvals: ApprovalQueueService,
    private readonly workflows: Workflows,
    private readonly views: LimitViewsService,
    private readonly access: AccessService,
  ) {}

  async list(input: Partial<LimitListQuery>, caller: Caller): Promise<Page<ShownLimit>> {
    this.access.demand(caller, 'read');
    const query = validateInput(LimitListQuery, input);
    const { items, next } = await (query.waitingForMe ? this.approvals : this.limits).list(query, caller);
    return { items: await this.views.of(items, caller), next };
  }

  async count(filter: LimitFilter, caller: Caller): Promise<LimitCounts> {
    this.access.demand(caller, 'read');
    return this.limits.count(validateInput(LimitFilter, filter), caller);
  }

  /** A limit that is hidden from the caller gives 404, as one that does not exist. */
  async get(id: string, caller: Caller): Promise<ShownLimit> {
    this.access.demand(caller, 'read');
    return this.views.one(await this.limits.get(id, caller), caller);
  }

  /** Proposes a limit. It is in force once the workflow of its structure has approved it. */
  async create(request: CreateLimitRequest, caller: Caller): Promise<Warned<ShownLimit>> {
    this.access.demand(caller, 'work');
    const { comment, ...fields } = validateInput(CreateLimitRequest, request);
    return this.commands.run(() => this.submit(submissionOf<LimitFields>('create', fields), caller, comment));
  }

  /** Proposes a change. The approved values stay in force while it waits. */
  async edit(id: string, request: EditLimitRequest, caller: Caller): Promise<Warned<ShownLimit>> {
    this.access.demand(caller, 'work');
    const { comment, version, ...fields } = validateInput(EditLimitRequest, request);
    return this.commands.run(async () => {
      const limit = await this.limits.getForUpdate(id, caller);
      if (hasEnded(limit)) throw new ConflictProblem(`The limit ${id} is ${limit.lifecycle.toLowerCase()}.`);
      if (version !== undefined && version !== limit.version) {
        throw new ConflictProblem(
          `The limit ${id} is at version ${limit.version}, not ${version}. Read it again.`,
        );
      }
      const row = { ...fields, id, structureId: fields.structureId ?? limit.structureId };
      return this.submit(submissionOf<LimitFields>('edit', row), caller, comment);
    });
  }

  /** Proposes a deletion. */
  async delete(id: string, caller: Caller, { effectiveDate }: EndingDate = {}): Promise<Warned<ShownLimit>> {
    this.access.demand(caller, 'work');
    return this.act(id, { action: DELETE, effectiveDate }, caller);
  }

  /** Where its workflow waits, and the buttons that the caller may press. */
  async status(id: string, caller: Caller): Promise<WorkflowStatus> {
    this.access.demand(caller, 'read');
    return this.workflows.status(LIMIT, id, caller);
  }

  /** Presses a button, such as `APPROVED` or `REJECTED`. The process says who may, and four eyes applies. */
  async act(id: string, request: LimitDecision, caller: Caller): Promise<Warned<ShownLimit>> {
    this.access.demand(caller, 'read');
    const decision = validateInput(LimitAction, request);
    return this.commands.run(async () => {
      await this.workflows.act(LIMIT, [id], decision, caller);
      return this.get(id, caller);
    });
  }

  private async submit(
    submission: Submission<LimitFields>,
    caller: Caller,
    comment?: string,
  ): Promise<Warned<ShownLimit>> {
    const { ids, validationErrors, warnings } = await this.submissions.submit(
      submission,
      submitterOf(caller, this.access, { comment }),
    );
    // A handler that carries on leaves no limit to answer with.
    if (ids[0] === undefined) throw new InvalidProblem(validationErrors);
    return { ...(await this.get(ids[0], caller)), warnings };
  }
}
