import { Injectable } from '@nestjs/common';
import {
  type AuditEntry,
  AuditTrail,
  Clock,
  ConflictProblem,
  forEachYielding,
} from 'countersign/platform/internal';
import { type StartTarget, type Variables, Workflows } from 'countersign/workflow/internal';
import { batchesOf } from '../../common/batches.js';
import { LimitChecksService } from '../checks/limit-checks.service.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { type Limit, LIMIT, valuesOf } from '../inventory/limit.js';
import type { Submitter } from '../submissions/submission.js';
import { limitChanges } from './limit-audit.js';
import { LimitProcessesService } from './limit-processes.service.js';
import { APPROVED, type DELETED, type EXPIRED, proposerOf, withChangeProposed } from './proposal.js';

export interface Ending {
  readonly candidate: LimitCandidate;
  readonly status: typeof DELETED | typeof EXPIRED;
}

interface Step {
  readonly stored: Limit | undefined;
  readonly draft: Limit;
  readonly target: StartTarget;
  /** What the history and the audit record call it. */
  readonly action: string;
}

/**
 * Stores validated changes. Each proposal, an edit too, starts its structure's process afresh: so it takes the newest
 * version, voids the approvals so far, and needs as many approvals as a new limit, whatever the file looks like.
 */
@Injectable()
export class LimitChangesService {
  constructor(
    private readonly store: LimitWritesRepository,
    private readonly workflows: Workflows,
    private readonly processes: LimitProcessesService,
    private readonly checks: LimitChecksService,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
  ) {}

  /** Returns how many of the changes await approval. */
  async make(
    candidates: readonly LimitCandidate[],
    variables: ReadonlyMap<string, Variables>,
    submitter: Submitter,
  ): Promise<number> {
    const proposer = proposerOf(submitter.caller, this.clock.now());
    const stepOf = (candidate: LimitCandidate): Step => {
      const { id, stored, structure } = candidate;
      const limit = stored ?? unsaved(candidate);
      const action = stored ? 'EDITED' : 'CREATED';
      if (submitter.bypass) {
        const draft: Limit = { ...limit, ...valuesOf(candidate), lifecycle: 'LIVE', proposal: null };
        return this.bypass(candidate, draft, APPROVED, action);
      }
      const draft = withChangeProposed(limit, candidate, proposer);
      return { stored, draft, target: this.processes.proposing(draft, structure, variables.get(id)), action };
    };
    const waitingIds = new Set<string>();
    // A running process takes many times the memory of its limit, so only some run at a time.
    for (const batch of batchesOf(candidates)) {
      const written = await this.take(batch.map(stepOf), submitter);
      for (const { id, proposal } of written.values()) if (proposal) waitingIds.add(id);
    }

    const waits = ({ id }: LimitCandidate): boolean => waitingIds.has(id);
    const waiting = candidates.filter(waits);
    // A change that took effect may have counted on an edit beside it, which has not.
    if (waiting.some(({ stored }) => stored?.lifecycle === 'LIVE')) {
      const applied = candidates.filter((candidate) => !waits(candidate));
      await this.checks.demandApprovable(
        applied.map((candidate) => ({ ...candidate, stage: 'APPROVAL' })),
        submitter.caller,
      );
    }
    return waiting.length;
  }

  /** Deletes or expires limits without approval. */
  async end(endings: readonly Ending[], submitter: Submitter): Promise<void> {
    const steps = endings.map(({ candidate, status }) => {
      const draft = { ...(candidate.stored ?? unsaved(candidate)), lifecycle: status, proposal: null };
      return this.bypass(candidate, draft, status, status);
    });
    await this.take(steps, submitter);
  }

  private bypass({ stored, structure }: LimitCandidate, draft: Limit, status: string, action: string): Step {
    const target = this.processes.placing(draft, structure, status);
    if (!this.processes.hasStatus(structure, status)) {
      throw new ConflictProblem(
        `The workflow ${structure.workflowType} has no status ${status} for a bypass to go to.`,
      );
    }
    return { stored, draft, target, action: `${action}_BY_BYPASS` };
  }

  private async take(
    steps: readonly Step[],
    { caller, comment, bypass }: Submitter,
  ): Promise<ReadonlyMap<string, Limit>> {
    const written = await this.store.drafting(
      steps.map(({ draft }) => draft),
      async () => {
        for (const action of new Set(steps.map((step) => step.action))) {
          const targets = steps.filter((step) => step.action === action).map(({ target }) => target);
          await this.workflows.start(LIMIT, targets, { caller, action, comment, proposes: !bypass });
        }
      },
    );
    const entries: AuditEntry[] = [];
    await forEachYielding(steps, ({ stored, draft, action }) => {
      const changes = limitChanges(stored, written.get(draft.id) ?? draft);
      entries.push({ objectType: LIMIT, objectId: draft.id, action, user: caller.name, changes, comment });
    });
    if (entries.length > 0) this.audit.record(entries);
    return written;
  }
}

function unsaved(candidate: LimitCandidate): Limit {
  const { id, structureId } = candidate;
  return {
    id,
    structureId,
    ...valuesOf(candidate),
    lifecycle: 'PROPOSED',
    status: '',
    version: 0,
    proposal: null,
  };
}
