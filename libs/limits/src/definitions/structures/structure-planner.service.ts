import { Injectable } from '@nestjs/common';
import { parseScope } from 'countersign/cube/internal';
import {
  ControlsService,
  forEachYielding,
  NotAllowedProblem,
  type ValidationRun,
} from 'countersign/platform/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { LimitsRepository } from '../inventory/limits.repository.js';
import type { StructureDefinition } from '../inventory/structure.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { VisibleStructuresRepository } from '../inventory/visible-structures.repository.js';
import { FormerValuesRepository } from '../submissions/former-values.repository.js';
import { IdentifiersService } from '../submissions/identifiers.service.js';
import { oldRowsAmong, skippedInWords, versionConflict } from '../submissions/old-rows.js';
import { BYPASS_ROLE, type Row, type Submission, type Submitter } from '../submissions/submission.js';
import { resolveStructure } from './resolve-structure.js';
import { changedFields, definitionOf, governingFields, structureChanges } from './structure-changes.js';
import type { StructureCandidate } from './structure-validator.js';

type Run = ValidationRun<Row>;

/** Works out what each row of an input would do to the stored structures, and who may do it. It writes nothing. */
@Injectable()
export class StructurePlannerService {
  constructor(
    private readonly structures: StructuresRepository,
    private readonly queries: VisibleStructuresRepository,
    private readonly limits: LimitsRepository,
    private readonly identifiers: IdentifiersService,
    private readonly oldRows: FormerValuesRepository,
    private readonly settings: LimitsSettings,
    private readonly controls: ControlsService,
  ) {}

  async candidates(submission: Submission<StructureDefinition>, run: Run): Promise<StructureCandidate[]> {
    return this.withoutOldRows(await this.resolve(submission, run), submission, run);
  }

  async checkPermissions(changed: readonly StructureCandidate[], { caller }: Submitter): Promise<void> {
    const [hidden] = await this.queries.partlyHidden(
      [...changed, ...changed.flatMap(({ stored }) => stored ?? [])],
      caller,
    );
    if (hidden === undefined) return;
    throw new NotAllowedProblem(
      `The structure ${hidden} is not, or would not be, wholly within your data access permissions.`,
    );
  }

  /** The IDs of the structures whose limits would be evaluated or approved in another way. That needs a bypass. */
  async governingLimits(
    changed: readonly StructureCandidate[],
    { bypass }: Submitter,
    run: Run,
  ): Promise<Set<string>> {
    const fieldsOf = (candidate: StructureCandidate): string[] =>
      governingFields(structureChanges(candidate.stored, candidate));
    const suspects = changed.filter(
      (candidate) => candidate.stored && !run.hasFailed(candidate) && fieldsOf(candidate).length > 0,
    );
    const governing = await this.structures.withLimits(suspects.map(({ id }) => id));
    for (const candidate of suspects.filter(({ id }) => governing.has(id))) {
      const fields = fieldsOf(candidate);
      if (!bypass) {
        throw new NotAllowedProblem(
          `The structure ${candidate.id} has live limits, so only ${BYPASS_ROLE} may change its ${fields.join(', ')}.`,
        );
      }
      if (fields.includes('scopeKeys')) await this.checkScopeKeysInUse(candidate, run);
    }
    return governing;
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

  private async checkScopeKeysInUse(candidate: StructureCandidate, run: Run): Promise<void> {
    const used = new Set<string>();
    await forEachYielding(await this.limits.standingIn(candidate.id), ({ scope, proposal }) => {
      for (const { level } of [...parseScope(scope), ...parseScope(proposal?.scope ?? '')]) used.add(level);
    });
    const lost = [...used].filter((level) => !candidate.scopeKeys.includes(level));
    if (lost.length === 0) return;
    const reason = `Limits of ${candidate.id} name ${lost.join(', ')}.`;
    run.fail(candidate, {
      field: 'scopeKeys',
      reason,
      action: 'Keep those keys as they are spelt, or delete the limits first.',
    });
  }
}
