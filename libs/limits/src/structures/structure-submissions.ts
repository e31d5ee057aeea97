import { Injectable } from '@nestjs/common';
import { CubeMeasures, parseScope } from 'countersign/cube/internal';
import {
  AuditTrail,
  Controls,
  forEachInTurns,
  NotAllowedProblem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { LimitWorkflow } from '../approvals/limit-workflow.js';
import { LimitsInForce } from '../evaluation/limits-in-force.js';
import { LimitsSettings } from '../limits-settings.js';
import { LimitReader } from '../limits/limit-reader.js';
import { LimitStore } from '../limits/limit-store.js';
import { Identifiers } from '../submissions/identifiers.js';
import type { Accepted } from '../submissions/import-result.js';
import { listChanges, type RowChange } from '../submissions/row-changes.js';
import { BYPASS_ROLE, type Row, type Submission, type Submitter } from '../submissions/submission.js';
import { OldRows, oldRowsAmong, skippedInWords, versionConflict } from '../uploads/old-rows.js';
import type { ValidationRun } from '../validation/validation-run.js';
import { startValidation, validItems } from '../validation/validator.js';
import { resolveStructure } from './resolve-structure.js';
import { changesJudging, definitionOf, governingFields, structureChanges } from './structure-changes.js';
import { StructureChecks } from './structure-checks.js';
import { StructureQueries } from './structure-queries.js';
import { StructureReader } from './structure-reader.js';
import { STRUCTURE, StructureStore } from './structure-store.js';
import {
  LimitStructureValidationErrorHandler,
  LimitStructureValidator,
  type StructureCandidate,
} from './structure-validator.js';
import type { StructureDefinition } from './structure.js';

type Run = ValidationRun<Row>;

const EVERY_DAY = { startDate: '0001-01-01', endDate: null };

/** The one way in for new and changed structures. */
@Injectable()
export class StructureSubmissions {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly store: StructureStore,
    private readonly structures: StructureReader,
    private readonly queries: StructureQueries,
    private readonly limits: LimitReader,
    private readonly limitStore: LimitStore,
    private readonly limitWorkflow: LimitWorkflow,
    private readonly identifiers: Identifiers,
    private readonly validator: LimitStructureValidator,
    private readonly handler: LimitStructureValidationErrorHandler,
    private readonly measures: CubeMeasures,
    private readonly audit: AuditTrail,
    private readonly settings: LimitsSettings,
    private readonly inForce: LimitsInForce,
    private readonly checks: StructureChecks,
    private readonly oldRows: OldRows,
    private readonly controls: Controls,
  ) {}

  submit(submission: Submission<StructureDefinition>, submitter: Submitter): Promise<Accepted> {
    return this.controls.withWarnings(() => this.take(submission, submitter));
  }

  private take(
    submission: Submission<StructureDefinition>,
    submitter: Submitter,
  ): Promise<Omit<Accepted, 'warnings'>> {
    return this.unit.run(async () => {
      await this.limitStore.lock();
      await this.measures.hold();
      const about = { subject: 'structures', caller: submitter.caller, atomic: submitter.atomic };
      const run = startValidation<Row>(about, this.handler, (row, field) => submission.placeOf(row, field));
      await forEachInTurns(submission.errors, (error) => run.report(error));

      const candidates = await this.withoutOldRows(await this.resolve(submission, run), submission, run);
      const changed = candidates.filter((candidate) => changedFields(candidate).length > 0);
      await this.checkPermissions(
        changed.filter((candidate) => !run.hasFailed(candidate)),
        submitter,
      );
      const governing = await this.governingLimits(changed, submitter, run);
      await this.checks.check(changed, run);
      const valid = await validItems<StructureCandidate>(changed, run, this.validator, this.handler);
      if (!submitter.dryRun) await this.save(valid, governing, submitter);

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
    await forEachInTurns(submission.rows, (row, position) => {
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

  private async checkPermissions(
    changed: readonly StructureCandidate[],
    { caller }: Submitter,
  ): Promise<void> {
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
  private async governingLimits(
    changed: readonly StructureCandidate[],
    { bypass }: Submitter,
    run: Run,
  ): Promise<Set<string>> {
    const fieldsOf = (candidate: StructureCandidate): string[] =>
      governingFields(structureChanges(candidate.stored, candidate));
    const suspects = changed.filter(
      (candidate) => candidate.stored && !run.hasFailed(candidate) && fieldsOf(candidate).length > 0,
    );
    const governing = await this.store.withLimits(suspects.map(({ id }) => id));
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

  private async checkScopeKeysInUse(candidate: StructureCandidate, run: Run): Promise<void> {
    const used = new Set<string>();
    await forEachInTurns(await this.limits.standingIn(candidate.id), ({ scope, proposal }) => {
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

  private async save(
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
    await this.inForce.changed(rejudged.map(({ id }) => ({ structureId: id, ...EVERY_DAY })));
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

function changedFields(candidate: StructureCandidate): string[] {
  return Object.keys(structureChanges(candidate.stored, candidate));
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
