import { Injectable, type OnModuleInit } from '@nestjs/common';
import { LiveEvents } from 'countersign/notifications/internal';
import {
  type AuditEntry,
  AuditTrail,
  Clock,
  ConflictProblem,
  Controls,
  forEachInTurns,
} from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import {
  type Cause,
  type DelegateCall,
  type DelegateResult,
  type Outcome,
  ProcessCatalog,
  SubjectTypes,
  WorkflowDelegates,
  Workflows,
} from 'countersign/workflow/internal';
import { LimitsSettings } from '../limits-settings.js';
import { LimitQueries } from '../limits/limit-queries.js';
import { LimitStore } from '../limits/limit-store.js';
import { hasEnded, type Limit } from '../limits/limit.js';
import { LimitViews } from '../remarks/limit-views.js';
import { TemporaryLimits } from '../remarks/temporary-limits.js';
import { StructureReader } from '../structures/structure-reader.js';
import { ApprovalCheck } from './approval-check.js';
import { limitChanges } from './limit-audit.js';
import { LIMIT, LimitProcesses } from './limit-processes.js';
import { APPROVED, atPosition, proposerOf, withDeletionProposed, withProposalApplied } from './proposal.js';
import { Rejections } from './rejections.js';

const DELETE = 'DELETE';
const OUT_OF_SIGHT =
  'The edit takes it outside your data access permissions, so somebody else must approve it.';

const LIMITS_CHANGED = 'limits-changed';

/** Keeps limits in step with their processes. Which status follows which is in the BPMN files alone. */
@Injectable()
export class LimitWorkflow implements OnModuleInit {
  constructor(
    private readonly subjectTypes: SubjectTypes,
    private readonly delegates: WorkflowDelegates,
    private readonly workflows: Workflows,
    private readonly catalog: ProcessCatalog,
    private readonly processes: LimitProcesses,
    private readonly store: LimitStore,
    private readonly queries: LimitQueries,
    private readonly structures: StructureReader,
    private readonly approvalCheck: ApprovalCheck,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly settings: LimitsSettings,
    private readonly events: LiveEvents,
    private readonly rejections: Rejections,
    private readonly views: LimitViews,
    private readonly temporaries: TemporaryLimits,
    private readonly controls: Controls,
  ) {}

  onModuleInit(): void {
    // It names no limit, so it may go to everyone.
    this.events.declare(LIMITS_CHANGED, () => ({}));
    this.subjectTypes.register(LIMIT, {
      noun: 'limit',
      visible: (ids, caller) => this.queries.visibleIds(ids, caller),
      present: async (ids, caller) => this.views.of(await this.load(ids), caller),
      requirements: () => Promise.resolve((_id, { action }) => this.rejections.requirementsOf(action)),
      lock: () => this.store.lock(),
      beforeAction: async (ids, { action }, caller) => action === DELETE && this.proposeDeletion(ids, caller),
      changed: (outcomes, cause) => this.follow(outcomes, cause),
      fourEyes: {
        proposes: (action) => action === DELETE,
        bars: (ids, caller) => this.bars(ids, caller),
        makersMayApprove: this.settings.workflowRules.canApproverBeSameAsCreator,
        proposalsTakeNewest: true,
      },
    });
    this.delegates.register('applyLimitChange', {
      fourEyes: 'applies',
      run: (calls, cause) => this.apply(calls, cause),
    });
    this.delegates.register('discardLimitChange', {
      fourEyes: 'discards',
      run: (calls, cause) => this.discard(calls, cause),
    });
  }

  /** Places limits that await nothing at `APPROVED` in the workflow that their structure has now. */
  async moveToCurrentWorkflow(
    limits: readonly Limit[],
    caller: Caller,
    action = 'WORKFLOW_CHANGED',
  ): Promise<void> {
    if (limits.length === 0) return;
    const structures = await this.structures.of(limits);
    const targets = limits.flatMap((limit) => {
      const structure = structures.get(limit.structureId);
      const canRest =
        structure && this.catalog.statuses(this.processes.processOf(structure)).includes(APPROVED);
      return canRest && isAtRest(limit) ? [this.processes.placing(limit, structure, APPROVED)] : [];
    });
    if (targets.length > 0) await this.workflows.start(LIMIT, targets, { caller, action });
  }

  private async bars(ids: readonly string[], caller: Caller): Promise<Map<string, string>> {
    const moving = [...(await this.queries.movingOutOfSight(ids, caller))];
    return new Map([
      ...moving.map((id) => [id, OUT_OF_SIGHT] as const),
      ...(await this.rejections.bars(ids)),
    ]);
  }

  private async proposeDeletion(ids: readonly string[], caller: Caller): Promise<void> {
    const proposer = proposerOf(caller, this.clock.now());
    const standing = (await this.load(ids)).filter((limit) => !hasEnded(limit));
    const cause = { kind: 'button', action: DELETE, caller } as const;
    await this.change(standing, (limit) => withDeletionProposed(limit, proposer), cause, 'DELETION_PROPOSED');
  }

  private async apply(calls: readonly DelegateCall[], cause: Cause): Promise<void> {
    const limits = await this.load(calls.map(({ id }) => id));
    const dropped = limits.find(({ lifecycle, proposal }) => lifecycle === 'PROPOSED' && !proposal);
    if (dropped)
      throw new ConflictProblem(
        `The proposal for ${dropped.id} was dropped. Edit the limit to propose it again.`,
      );
    for (const limit of limits) this.rejections.checkNotRejected(limit);
    // A change that is applied as it is made has just been validated.
    if (cause.kind !== 'start') await this.approvalCheck.ofProposals(limits, cause.caller);
    await this.change(limits, withProposalApplied, cause, 'CHANGE_APPLIED');
  }

  private async discard(calls: readonly DelegateCall[], cause: Cause): Promise<Map<string, DelegateResult>> {
    const limits = await this.load(calls.map(({ id }) => id));
    // On the way from DELETE, what is dropped is the edit whose place the deletion has taken.
    if (cause.action === DELETE) return new Map();
    await this.change(limits, (limit) => ({ ...limit, proposal: null }), cause, 'CHANGE_DISCARDED');
    return new Map(
      limits.map(({ id, proposal }) => [id, { variables: { dropped: proposal?.kind ?? null } }]),
    );
  }

  private async follow(outcomes: readonly Outcome[], cause: Cause): Promise<void> {
    this.rejections.checkComment(cause);
    const byId = new Map<string, Outcome>();
    await forEachInTurns(outcomes, (outcome) => byId.set(outcome.id, outcome));
    const droppedEdit = ({ variables }: Outcome): boolean => variables.dropped === 'EDIT';
    const move = (limit: Limit): Limit => {
      const outcome = byId.get(limit.id) as Outcome;
      const { status, version, ended } = outcome;
      const moved = atPosition(limit, { status, version, ended, droppedEdit: droppedEdit(outcome) });
      return this.rejections.after(moved, outcome, cause);
    };
    const limits = await this.change(await this.load([...byId.keys()]), move, cause, 'CLOSED');
    await this.events.publish(LIMITS_CHANGED, {});
    const ending = limits.filter((limit) => limit.proposal?.kind === 'DELETE' || hasEnded(limit));
    for (const remark of (await this.temporaries.outliving(ending, cause.caller)).values())
      this.controls.warn(remark);

    // A proposal finishes in the workflow that it started in. Its limit must not stay behind in that one.
    const structures = await this.structures.of(limits);
    const strayed = limits.filter((limit) => {
      const [outcome, structure] = [byId.get(limit.id), structures.get(limit.structureId)];
      if (!outcome || !structure || !isAtRest(limit)) return false;
      return !this.processes.isCurrent(outcome, structure) || (outcome.ended && droppedEdit(outcome));
    });
    await this.moveToCurrentWorkflow(strayed, SYSTEM_CALLER, 'RETURNED');
  }

  /** Whoever starts a process audits the whole of that step, in one entry. */
  private async change(
    limits: readonly Limit[],
    alter: (limit: Limit) => Limit,
    cause: Cause,
    action: string,
  ): Promise<Limit[]> {
    const [changed, moved]: [Limit[], Limit[]] = [[], []];
    const entries: AuditEntry[] = [];
    await forEachInTurns(limits, (before) => {
      const after = alter(before);
      // A limit's values change only as its proposal comes or goes.
      const hasOnlyMoved = after.proposal === before.proposal && after.lifecycle === before.lifecycle;
      (hasOnlyMoved ? moved : changed).push(after);
      if (hasOnlyMoved || cause.kind === 'start') return;
      const changes = limitChanges(before, after);
      if (Object.keys(changes).length === 0) return;
      entries.push({ objectType: LIMIT, objectId: before.id, action, user: cause.caller.name, changes });
    });
    await this.store.save(changed);
    await this.store.saveStatuses(moved);
    if (entries.length > 0) this.audit.record(entries);
    return [...changed, ...moved];
  }

  private async load(ids: readonly string[]): Promise<Limit[]> {
    return inOrder(ids, await this.store.load(ids));
  }
}

function isAtRest({ lifecycle, proposal }: Limit): boolean {
  return lifecycle === 'LIVE' && !proposal;
}

function inOrder(ids: readonly string[], limits: ReadonlyMap<string, Limit>): Limit[] {
  return ids.map((id) => limits.get(id)).filter((limit) => limit !== undefined);
}
