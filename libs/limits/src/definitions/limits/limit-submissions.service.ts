import { Injectable } from '@nestjs/common';
import { changesBetween, ConflictProblem, ControlsService, UnitOfWork } from 'countersign/platform/internal';
import { Workflows } from 'countersign/workflow/internal';
import { batchesOf } from '../../common/batches.js';
import { type Ending, LimitChangesService } from '../approvals/limit-changes.service.js';
import { DELETED, EXPIRED } from '../approvals/proposal.js';
import { LimitChecksService } from '../checks/limit-checks.service.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { LIMIT, valuesOf } from '../inventory/limit.js';
import { runOrTry } from '../submissions/dry-run.js';
import type { Accepted } from '../submissions/import-result.dto.js';
import { listChanges, type PlannedChange, type RowChange } from '../submissions/row-changes.dto.js';
import type { Submission, Submitter } from '../submissions/submission.js';
import type { LimitFields } from './limit-fields.js';
import { LimitPlannerService, refuse } from './limit-planner.service.js';
import type { Intake } from './limit-rows.service.js';

/** The one way in for new and changed limits, whether they come as JSON, as an upload or through the inbox. */
@Injectable()
export class LimitSubmissionsService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly store: LimitWritesRepository,
    private readonly planner: LimitPlannerService,
    private readonly checks: LimitChecksService,
    private readonly changes: LimitChangesService,
    private readonly workflows: Workflows,
    private readonly controls: ControlsService,
  ) {}

  submit(submission: Submission<LimitFields>, submitter: Submitter): Promise<Accepted> {
    return this.controls.withWarnings(() => this.take(submission, submitter));
  }

  private take(submission: Submission<LimitFields>, submitter: Submitter): Promise<Accepted> {
    return runOrTry(this.unit, submitter.dryRun, async () => {
      await this.store.lock();
      const run = await this.checks.start(submission, submitter);
      const intake = { submission, submitter, run };

      const plan = await this.planner.plan(intake);
      await this.checkEditable(plan.changes, intake);
      await this.checks.enforce(plan.changes, run);
      await this.checks.checkGroups(plan.changes, plan.variables, run);
      // Limits end first, so that the same file can bring the ones that take their place.
      await this.changes.end(plan.endings, submitter);
      const editable = plan.changes.filter((candidate) => !run.hasFailed(candidate));
      const valid = await this.checks.valid(editable, run);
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

function warningsFor({ submission }: Intake, changed: readonly LimitCandidate[]): string[] {
  const marked = changed.filter(({ index }) =>
    [DELETED, EXPIRED].includes(submission.rows[index]?.status ?? ''),
  );
  if (marked.length === 0) return [];
  return [
    `Limit Status was ignored on rows marked DELETED or EXPIRED (${marked.length}): only a workflow ends a limit.`,
  ];
}

function dateOf({ effectiveDate }: LimitCandidate): object | undefined {
  return effectiveDate ? { effectiveDate } : undefined;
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
        ? changesBetween(candidate.stored && valuesOf(candidate.valuesOnDate ?? candidate.stored), {
            ...valuesOf(candidate),
            ...dateOf(candidate),
          })
        : changesBetween(valuesOf(candidate.stored ?? candidate), dateOf(candidate)),
  });
  return listChanges([
    ...valid.map((candidate) => planned(candidate, candidate.stored ? 'EDIT' : 'CREATE')),
    ...endings.map(({ candidate, status }) => planned(candidate, status === DELETED ? 'DELETE' : 'EXPIRE')),
  ]);
}
