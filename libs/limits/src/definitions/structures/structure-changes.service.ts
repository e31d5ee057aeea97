import { Injectable } from '@nestjs/common';
import { AuditTrail } from 'countersign/platform/internal';
import { LimitWorkflowService } from '../approvals/limit-workflow.service.js';
import { InForceHook } from '../inventory/in-force-listener.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { LimitsRepository } from '../inventory/limits.repository.js';
import { StructureWritesRepository } from '../inventory/structure-writes.repository.js';
import { STRUCTURE } from '../inventory/structure.js';
import { FormerValuesRepository } from '../submissions/former-values.repository.js';
import type { Submitter } from '../submissions/submission.js';
import { changedFields, changesJudging, definitionOf, structureChanges } from './structure-changes.js';
import type { StructureCandidate } from './structure-validator.js';

const EVERY_DAY = { startDate: '0001-01-01', endDate: null };

/** Stores validated changes to structures, and brings their limits in line. */
@Injectable()
export class StructureChangesService {
  constructor(
    private readonly store: StructureWritesRepository,
    private readonly oldRows: FormerValuesRepository,
    private readonly limits: LimitsRepository,
    private readonly limitStore: LimitWritesRepository,
    private readonly limitWorkflow: LimitWorkflowService,
    private readonly inForce: InForceHook,
    private readonly audit: AuditTrail,
  ) {}

  /** Taken before the changes are planned, so that what was validated still holds when they are saved. */
  lock(): Promise<void> {
    return this.limitStore.lock();
  }

  async save(
    valid: readonly StructureCandidate[],
    governing: ReadonlySet<string>,
    { caller, comment }: Submitter,
  ): Promise<void> {
    await this.oldRows.remember(
      'structure',
      valid.flatMap(({ id, stored }) =>
        stored ? [{ id, version: stored.version, fields: definitionOf(stored) }] : [],
      ),
    );
    await this.store.save(valid);
    this.audit.record(
      valid.map((candidate) => ({
        objectType: STRUCTURE,
        objectId: candidate.id,
        action: (candidate.stored ? 'EDITED' : 'CREATED') + (governing.has(candidate.id) ? '_BY_BYPASS' : ''),
        user: caller.name,
        changes: structureChanges(candidate.stored, candidate),
        comment,
      })),
    );
    const rejudged = valid.filter(
      (candidate) => governing.has(candidate.id) && changesJudging(changedFields(candidate)),
    );
    await this.inForce.listener.changed(rejudged.map(({ id }) => ({ structureId: id, ...EVERY_DAY })));
    for (const candidate of valid.filter(({ id }) => governing.has(id))) {
      const changes = (...fields: string[]): boolean =>
        changedFields(candidate).some((field) => fields.includes(field));
      // Permissions read each scope under the names that the cube has for its levels.
      if (changes('server', 'cube')) await this.limitStore.save(await this.limits.standingIn(candidate.id));
      if (changes('workflowType', 'workflowParameters')) {
        await this.limitWorkflow.moveToCurrentWorkflow(await this.limits.standingIn(candidate.id), caller);
      }
    }
  }
}
