import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import {
  changesBetween,
  ConflictProblem,
  Controls,
  forEachInTurns,
  NotAllowedProblem,
  type Problem,
  UnitOfWork,
} from 'countersign/platform/internal';
import { type Variables, Workflows } from 'countersign/workflow/internal';
import { type Ending, LimitChanges } from '../approvals/limit-changes.js';
import { LIMIT } from '../approvals/limit-processes.js';
import { DELETED, EXPIRED } from '../approvals/proposal.js';
import { StructureQueries } from '../structures/structure-queries.js';
import { batchesOf } from '../submissions/batches.js';
import { runOrTry } from '../submissions/dry-run.js';
import { Identifiers } from '../submissions/identifiers.js';
import type { Accepted } from '../submissions/import-result.js';
import { listChanges, type PlannedChange, type RowChange } from '../submissions/row-changes.js';
import type { Row, Submission, Submitter } from '../submissions/submission.js';
import { OldRows, oldRowsAmong, skippedInWords, versionConflict } from '../uploads/old-rows.js';
import type { Failure, ValidationRun } from '../validation/validation-run.js';
import { startValidation, validItems } from '../validation/validator.js';
import { LimitChecks } from './limit-checks.js';
import type { LimitFields } from './limit-fields.js';
import { LimitQueries } from './limit-queries.js';
import { LimitStore } from './limit-store.js';
import { type LimitCandidate, LimitValidationErrorHandler, LimitValidator } from './limit-validator.js';
import { type LimitValues, valuesOf } from './limit.js';
import { RowResolver } from './row-resolver.js';
import { effectOf, isUntouched } from './upload-over-limit.js';

/** One input on its way through. */
interface Intake {
  readonly submission: Submission<LimitFields>;
  readonly submitter: Submitter;
  readonly run: ValidationRun<Row>;
}

interface Plan {
  readonly changes: LimitCandidate[];
  readonly endings: Ending[];
  readonly unchanged: LimitCandidate[];
  readonly variables: Map<string, Variables>;
}

/** The one way in for new and changed limits, whether they come as JSON, as an upload or through the inbox. */
@Injectable()
export class LimitSubmissions {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly store: LimitStore,
    private readonly queries: LimitQueries,
    private readonly structures: StructureQueries,
    private readonly identifiers: Identifiers,
    private readonly catalogue: Catalogue,
    private readonly validator: LimitValidator,
    private readonly handler: LimitValidationErrorHandler,
    private readonly workflows: Workflows,
    private readonly changes: LimitChanges,
    private readonly checks: LimitChecks,
    private readonly oldRows: OldRows,
    private readonly controls: Controls,
  ) {}

  submit(submission: Submission<LimitFields>, submitter: Submitter): Promise<Accepted> {
    return this.controls.withWarnings(() => this.take(submission, submitter));
  }

  private take(submission: Submission<LimitFields>, submitter: Submitter): Promise<Accepted> {
    return runOrTry(this.unit, submitter.dryRun, async () => {
      await this.store.lock();
      const about = { subject: 'limits', caller: submitter.caller, atomic: submitter.atomic };
      const run = startValidation<Row>(about, this.handler, (row, field) => submission.placeOf(row, field));
      await forEachInTurns(submission.errors, (error) => run.report(error));
      const intake = { submission, submitter, run };

      const plan = await this.plan(intake);
      await this.checkEditable(plan.changes, intake);
      await this.checks.enforce(plan.changes, run);
      await this.checks.checkGroups(plan.changes, plan.variables, run);
      // Limits end first, so that the same file can bring the ones that take their place.
      await this.changes.end(plan.endings, submitter);
      const editable = plan.changes.filter((candidate) => !run.hasFailed(candidate));
      const valid = await validItems<LimitCandidate>(editable, run, this.validator, this.handler);
      await this.checks.warn(valid, run);
      // A dry run takes this step too: only a process can say whether a change waits, or fails on its way.
      const pending = await this.changes.make(valid, plan.variables, submitter);

      const changed = [...valid, ...plan.endings.map(({ candidate }) => candidate)];
      const created = changed.filter(({ stored }) => !stored).length;
      return {
        ids: [...changed, ...plan.unchanged].map(({ id }) => id),
        created,
        updated: changed.length - created,
        unchanged: plan.unchanged.length,
        pending,
        warnings: warningsFor(intake, valid),
        validationErrors: run.errors,
        changes: submitter.listsChanges ? changesOf(intake, valid, plan.endings) : undefined,
      };
    });
  }

  private async plan(intake: Intake): Promise<Plan> {
    const { submission, submitter } = intake;
    const plan: Plan = { changes: [], endings: [], unchanged: [], variables: new Map() };
    const candidates = await this.resolve(intake);
    const hidden = await this.queries.wouldBeHidden(candidates, submitter.caller);
    const old = oldRowsAmong(candidates, submission.rows);
    const former = await this.oldRows.formerValues<LimitValues>('limit', [...old.values()]);
    const skipped: string[] = [];
    await forEachInTurns(candidates, (candidate) => {
      const { id, index, stored } = candidate;
      if (hidden.has(id)) return refuse(intake, candidate, NotAllowedProblem, OUTSIDE_PERMISSIONS);
      const row = submission.rows[index];
      const intent = {
        values: candidate,
        status: row?.status ?? undefined,
        bypass: submitter.bypass,
        isFile: submission.kind === 'file',
      };
      const effect = effectOf(intent, stored);
      const oldRow = old.get(id);
      if (oldRow && row && stored && effect !== 'NOTHING') {
        if (oldRow.version > stored.version || !isUntouched(row, candidate, former.get(id) ?? stored))
          return intake.run.fail(candidate, versionConflict('limit', oldRow, stored.version));
        skipped.push(id);
        return plan.unchanged.push(candidate);
      }
      if (row?.workflowVariables) plan.variables.set(id, row.workflowVariables);
      if (effect === 'NOTHING') plan.unchanged.push(candidate);
      else if (effect === 'CHANGE') plan.changes.push(candidate);
      else if (effect !== 'REFUSED') plan.endings.push({ candidate, status: effect });
      else {
        const reason = `The limit ${id} is ${stored?.lifecycle.toLowerCase()}, and its ID cannot be used again.`;
        refuse(intake, candidate, ConflictProblem, {
          field: 'id',
          reason,
          action: 'Create a limit with a new ID.',
        });
      }
    });
    if (skipped.length > 0) this.controls.warn(skippedInWords(skipped));
    return plan;
  }

  private async resolve({ submission, submitter, run }: Intake): Promise<LimitCandidate[]> {
    const { rows, kind } = submission;
    const ids = await this.identifiers.of('limit', submission, run);
    const stored = await this.store.load(rows.map(({ id }) => id).filter((id) => typeof id === 'string'));
    const usable = new Set(
      kind === 'create' ? [] : await this.queries.visibleIds([...stored.keys()], submitter.caller),
    );
    const structureIds = [...new Set(rows.map(({ structureId }) => structureId ?? ''))];
    const resolver = new RowResolver(
      this.catalogue,
      await this.structures.reachable(structureIds, submitter.caller),
      run,
    );

    const candidates: LimitCandidate[] = [];
    await forEachInTurns(rows, (row, position) => {
      const id = ids[position];
      const limit = id !== undefined && usable.has(id) ? stored.get(id) : undefined;
      if (id !== undefined && !limit && stored.has(id)) {
        run.fail(row, {
          field: 'id',
          reason: `The ID "${id}" is taken.`,
          action: 'Choose another, or leave it out.',
        });
      }
      // An edit builds on the proposal that waits, and a file on the approved values, which are what an export has.
      const base = kind === 'edit' ? (limit?.proposal ?? limit) : limit;
      const candidate = resolver.resolve(row, id, limit, base);
      if (candidate) candidates.push(candidate);
    });
    return candidates;
  }

  private async checkEditable(candidates: readonly LimitCandidate[], intake: Intake): Promise<void> {
    if (intake.submitter.bypass && intake.submission.kind === 'file') return;
    for (const batch of batchesOf(candidates.filter(({ stored }) => stored))) {
      const standings = await this.workflows.find(
        LIMIT,
        batch.map(({ id }) => id),
      );
      for (const candidate of batch) {
        const standing = standings.get(candidate.id);
        if (!standing || standing.editable || standing.ended) continue;
        refuse(intake, candidate, ConflictProblem, {
          field: 'id',
          reason: `The limit ${candidate.id} cannot be edited while it is ${standing.status}.`,
          action: 'Have that step decided or withdrawn first.',
        });
      }
    }
  }
}

const OUTSIDE_PERMISSIONS: Failure = {
  field: 'scope',
  reason: 'The limit would be outside your data access permissions.',
  action: 'Keep to the limits that you may see.',
};

/** A file gets all its faults at once. A request for one limit gets the status that fits its fault. */
function refuse(
  { submission, run }: Intake,
  row: Row,
  problem: new (detail: string) => Problem,
  failure: Failure,
): void {
  if (submission.kind !== 'file') throw new problem(`${failure.reason} ${failure.action}`);
  run.fail(row, failure);
}

function warningsFor({ submission }: Intake, changed: readonly LimitCandidate[]): string[] {
  const marked = changed.filter(({ index }) =>
    [DELETED, EXPIRED].includes(submission.rows[index]?.status ?? ''),
  );
  if (marked.length === 0) return [];
  return [
    `Limit Status was ignored on rows marked DELETED or EXPIRED (${marked.length}): only a workflow ends a limit.`,
  ];
}

function changesOf(
  { submission }: Intake,
  valid: readonly LimitCandidate[],
  endings: readonly Ending[],
): RowChange[] {
  const planned = (candidate: LimitCandidate, kind: RowChange['kind']): PlannedChange => ({
    line: submission.placeOf(candidate).line,
    id: submission.rows[candidate.index]?.id ?? null,
    kind,
    changes: () =>
      kind === 'CREATE' || kind === 'EDIT'
        ? changesBetween(candidate.stored && valuesOf(candidate.stored), valuesOf(candidate))
        : changesBetween(valuesOf(candidate.stored ?? candidate), undefined),
  });
  return listChanges([
    ...valid.map((candidate) => planned(candidate, candidate.stored ? 'EDIT' : 'CREATE')),
    ...endings.map(({ candidate, status }) => planned(candidate, status === DELETED ? 'DELETE' : 'EXPIRE')),
  ]);
}
