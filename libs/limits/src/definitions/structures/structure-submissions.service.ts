import { Injectable } from '@nestjs/common';
import { CubeMeasuresService } from 'countersign/cube/internal';
import { ControlsService, UnitOfWork } from 'countersign/platform/internal';
import type { StructureDefinition } from '../inventory/structure.js';
import type { Accepted } from '../submissions/import-result.dto.js';
import { listChanges, type RowChange } from '../submissions/row-changes.dto.js';
import type { Submission, Submitter } from '../submissions/submission.js';
import { changedFields, structureChanges } from './structure-changes.js';
import { StructureChangesService } from './structure-changes.service.js';
import { StructureChecksService } from './structure-checks.service.js';
import { StructurePlannerService } from './structure-planner.service.js';
import { StructureRightsService } from './structure-rights.service.js';
import type { StructureCandidate } from './structure-validator.js';

/** The one way in for new and changed structures. */
@Injectable()
export class StructureSubmissionsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly measures: CubeMeasuresService,
    private readonly planner: StructurePlannerService,
    private readonly rights: StructureRightsService,
    private readonly checks: StructureChecksService,
    private readonly changes: StructureChangesService,
    private readonly controls: ControlsService,
  ) {}

  submit(submission: Submission<StructureDefinition>, submitter: Submitter): Promise<Accepted> {
    return this.controls.withWarnings(() => this.take(submission, submitter));
  }

  private take(
    submission: Submission<StructureDefinition>,
    submitter: Submitter,
  ): Promise<Omit<Accepted, 'warnings'>> {
    return this.unit.run(async () => {
      await this.changes.lock();
      await this.measures.hold();
      const run = await this.checks.start(submission, submitter);

      const candidates = await this.planner.candidates(submission, run);
      const changed = candidates.filter((candidate) => changedFields(candidate).length > 0);
      await this.rights.checkPermissions(
        changed.filter((candidate) => !run.hasFailed(candidate)),
        submitter,
      );
      const governing = await this.rights.governingLimits(changed, submitter, run);
      const valid = await this.checks.valid(changed, run);
      if (!submitter.dryRun) await this.changes.save(valid, governing, submitter);

      const unchanged = candidates.filter(
        (candidate) => changedFields(candidate).length === 0 && !run.hasFailed(candidate),
      );
      const created = valid.filter(({ stored }) => !stored).length;
      return {
        ids: [...valid, ...unchanged].map(({ id }) => id),
        created,
        updated: valid.length - created,
        unchanged: unchanged.length,
        pending: 0,
        validationErrors: run.errors,
        changes: submitter.listsChanges ? changesOf(valid, submission) : undefined,
      };
    });
  }
}

function changesOf(
  valid: readonly StructureCandidate[],
  submission: Submission<StructureDefinition>,
): RowChange[] {
  return listChanges(
    valid.map((candidate) => ({
      line: submission.placeOf(candidate).line,
      id: submission.rows[candidate.index]?.id ?? null,
      kind: candidate.stored ? 'EDIT' : 'CREATE',
      changes: () => {
        const { id, ...changes } = structureChanges(candidate.stored, candidate);
        return changes;
      },
    })),
  );
}
