import { Injectable } from '@nestjs/common';
import { EventFilter, LiveEvents } from 'countersign/notifications/internal';
import { forEachYielding } from 'countersign/platform/internal';
import { type Caller, SYSTEM_CALLER } from 'countersign/security/internal';
import { type Cause, type Outcome, Workflows } from 'countersign/workflow/internal';
import { TemporaryLimitsService } from '../checks/temporary-limits.service.js';
import { hasEnded, type Limit, LIMIT } from '../inventory/limit.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { LimitProcessesService } from './limit-processes.service.js';
import { LimitProposalsService } from './limit-proposals.service.js';
import { APPROVED, atPosition } from './proposal.js';
import { RejectionsService } from './rejections.service.js';

const LIMITS_CHANGED = 'limits-changed';

/** Keeps limits in step with their processes. Which status follows which is in the BPMN files alone. */
@Injectable()
export class LimitWorkflowService {
  constructor(
    private readonly workflows: Workflows,
    private readonly processes: LimitProcessesService,
    private readonly structures: StructuresRepository,
    private readonly proposals: LimitProposalsService,
    private readonly rejections: RejectionsService,
    private readonly temporaries: TemporaryLimitsService,
    private readonly events: LiveEvents,
  ) {}

  /** The event names no limit, so it may go to everyone. */
  @EventFilter(LIMITS_CHANGED)
  describeChange(): object {
    return {};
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
      const canRest = structure && this.processes.hasStatus(structure, APPROVED);
      return canRest && isAtRest(limit) ? [this.processes.placing(limit, structure, APPROVED)] : [];
    });
    if (targets.length > 0) await this.workflows.start(LIMIT, targets, { caller, action });
  }

  /** Copies to the limits where their processes now stand. */
  async follow(moving: readonly Limit[], outcomes: readonly Outcome[], cause: Cause): Promise<void> {
    const byId = new Map<string, Outcome>();
    await forEachYielding(outcomes, (outcome) => byId.set(outcome.id, outcome));
    const droppedEdit = ({ variables }: Outcome): boolean => variables.dropped === 'EDIT';
    const move = (limit: Limit): Limit => {
      const outcome = byId.get(limit.id) as Outcome;
      const { status, version, ended } = outcome;
      const moved = atPosition(limit, { status, version, ended, droppedEdit: droppedEdit(outcome) });
      return this.rejections.after(moved, outcome, cause);
    };
    const limits = await this.proposals.move(moving, move, cause);
    await this.events.publish(LIMITS_CHANGED, {});
    const ending = limits.filter((limit) => limit.proposal?.kind === 'DELETE' || hasEnded(limit));
    await this.temporaries.warnOfOutliving(ending, cause.caller);

    // A proposal finishes in the workflow that it started in. Its limit must not stay behind in that one.
    const structures = await this.structures.of(limits);
    const strayed = limits.filter((limit) => {
      const [outcome, structure] = [byId.get(limit.id), structures.get(limit.structureId)];
      if (!outcome || !structure || !isAtRest(limit)) return false;
      return !this.processes.isCurrent(outcome, structure) || (outcome.ended && droppedEdit(outcome));
    });
    await this.moveToCurrentWorkflow(strayed, SYSTEM_CALLER, 'RETURNED');
  }
}

function isAtRest({ lifecycle, proposal }: Limit): boolean {
  return lifecycle === 'LIVE' && !proposal;
}
