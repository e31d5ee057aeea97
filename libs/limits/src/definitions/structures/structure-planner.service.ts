import { Injectable } from '@nestjs/common';
import { ControlsService, forEachYielding, type ValidationRun } from 'countersign/platform/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import type { StructureDefinition } from '../inventory/structure.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { VisibleStructuresRepository } from '../inventory/visible-structures.repository.js';
import { FormerValuesRepository } from '../submissions/former-values.repository.js';
import { IdentifiersService } from '../submissions/identifiers.service.js';
import { oldRowsAmong, skippedInWords, versionConflict } from '../submissions/old-rows.js';
import type { Row, Submission } from '../submissions/submission.js';
import { resolveStructure } from './resolve-structure.js';
import { changedFields, definitionOf, structureChanges } from './structure-changes.js';
import type { StructureCandidate } from './structure-validator.js';

type Run = ValidationRun<Row>;

/** Works out what each row of an input would do to the stored structures. It writes nothing. */
@Injectable()
export class StructurePlannerService {
  constructor(
    private readonly structures: StructuresRepository,
    private readonly queries: VisibleStructuresRepository,
    private readonly identifiers: IdentifiersService,
    private readonly oldRows: FormerValuesRepository,
    private readonly settings: LimitsSettings,
    private readonly controls: ControlsService,
  ) {}

  async candidates(submission: Submission<StructureDefinition>, run: Run): Promise<StructureCandidate[]> {
    return this.withoutOldRows(await this.resolve(submission, run), submission, run);
  }

  /** A row with a fault is still a candidate if it has its required fields, so that its other faults are found. */
  private async resolve(
    submission: Submission<StructureDefinition>,
    run: Run,
  ): Promise<StructureCandidate[]> {
    const ids = await this.identifiers.of('structure', submission, run);
    const named = ids.filter((id) => id !== undefined);
    const taken = new Set((await this.structures.byIds(named)).map(({ id }) => id));
    const known = await this.queries.reachable(submission.kind === 'create' ? [] : named, run.caller);
    const candidates: StructureCandidate[] = [];
    await forEachYielding(submission.rows, (row, position) => {
      const id = ids[position];
      const stored = known.get(id ?? '');
      const definition = resolveStructure(row, stored, this.settings.workflowTypes, (failure) =>
        run.fail(row, failure),
      );
      if (id === undefined) return;
      if (taken.has(id) && stored?.status !== 'ACTIVE') {
        const reason = stored
          ? `The structure ${id} is ${stored.status.toLowerCase()}, and its ID cannot be used again.`
          : `The ID "${id}" is taken.`;
        run.fail(row, { field: 'id', reason, action: 'Choose another ID, or leave it out.' });
      } else if (definition) {
        candidates.push({ ...definition, id, index: row.index, stored });
      }
    });
    return candidates;
  }

  /** An old row that nobody touched stands for the structure as it is now, and one that was edited fails. */
  private async withoutOldRows(
    candidates: readonly StructureCandidate[],
    { rows }: Submission<StructureDefinition>,
    run: Run,
  ): Promise<StructureCandidate[]> {
    const old = oldRowsAmong(candidates, rows);
    const former = await this.oldRows.formerValues<StructureDefinition>('structure', [...old.values()]);
    const skipped: string[] = [];
    const current = candidates.map((candidate) => {
      const { id, index, stored } = candidate;
      const oldRow = old.get(id);
      if (!oldRow || !stored || changedFields(candidate).length === 0) return candidate;
      const edited = Object.keys(structureChanges(former.get(id) ?? stored, candidate));
      if (oldRow.version > stored.version || edited.some((field) => Object.hasOwn(rows[index] ?? {}, field)))
        run.fail(candidate, versionConflict('structure', oldRow, stored.version));
      else skipped.push(id);
      return { ...definitionOf(stored), index, stored };
    });
    if (skipped.length > 0) this.controls.warn(skippedInWords(skipped));
    return current;
  }
}
