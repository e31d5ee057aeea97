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
import { changeOf } from '../checks/candidate-spans.js';
import { LimitChecksService } from '../checks/limit-checks.service.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { type Limit, LIMIT, type LimitValues, valuesOf } from '../inventory/limit.js';
import type { Submitter } from '../submissions/submission.js';
import type { LimitChange } from '../versions/limit-change.js';
import { LimitVersionsService } from '../versions/limit-versions.service.js';
import { limitChanges } from './limit-audit.js';
import { LimitProcessesService } from './limit-processes.service.js';
import { APPROVED, DELETED, type EXPIRED, proposerOf, withChangeProposed } from './proposal.js';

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
    private readonly versions: LimitVersionsService,
  ) {}

  /** Returns how many of the changes await approval. */
  async make(
    candidates: readonly LimitCandidate[],
    variables: ReadonlyMap<string, Variables>,
    submitter: Submitter,
  ): Promise<number> {
    const proposer = proposerOf(submitter.caller, this.clock.now());
    const stepOf = (candidate: LimitCandidate, shown: LimitValues = candidate): Step => {
      const { id, stored, structure, effectiveDate, valuesOnDate } = candidate;
      const limit = stored ?? unsaved(candidate);
      const action = stored ? 'EDITED' : 'CREATED';
      if (submitter.bypass) {
        const draft: Limit = { ...limit, ...valuesOf(shown), lifecycle: 'LIVE', proposal: null };
        return this.bypass(candidate, draft, APPROVED, action);
      }
      const draft = withChangeProposed(
        limit,
        candidate,
        effectiveDate ? { ...proposer, effectiveDate } : proposer,
      );
      const target = this.processes.proposing(draft, structure, variables.get(id), valuesOnDate);
      return { stored, draft, target, action };
    };
    const waitingIds = new Set<string>();
    // A running process takes many times the memory of its limit, so only some run at a time.
    for (const batch of inBatches(candidates)) {
      const shown = await this.versions.record(submitter.bypass ? batch.map(changeOf) : [], submitter.caller);
      const written = await this.take(
        batch.map((candidate) => stepOf(candidate, shown.get(candidate.id))),
        submitter,
      );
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
    await this.versions.record(endings.flatMap(endOf), submitter.caller);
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

/** A new limit may take a place that an edit gives up, so no edit is left for a later batch. */
function inBatches(candidates: readonly LimitCandidate[]): (readonly LimitCandidate[])[] {
  const batches = [...batchesOf(candidates)];
  if (batches.length < 2) return batches;
  return [
    ...batchesOf([
      ...candidates.filter(({ stored }) => stored),
      ...candidates.filter(({ stored }) => !stored),
    ]),
  ];
}

/** A limit that was never approved has no versions to end. */
function endOf({ candidate, status }: Ending): LimitChange[] {
  const { id, structure, stored } = candidate;
  if (stored?.lifecycle !== 'LIVE') return [];
  const proposed = status === DELETED && stored.proposal?.kind === 'DELETE' ? stored.proposal : undefined;
  const effectiveDate = candidate.effectiveDate ?? proposed?.effectiveDate ?? null;
  const kind = status === DELETED ? 'DELETE' : 'EXPIRE';
  return [{ id, structure, stored, kind, values: stored, effectiveDate, proposer: proposed }];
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
