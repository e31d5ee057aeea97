import { Injectable } from '@nestjs/common';
import {
  ConflictProblem,
  ControlsService,
  type Failure,
  forEachYielding,
  NotAllowedProblem,
  type Problem,
} from 'countersign/platform/internal';
import type { Variables } from 'countersign/workflow/internal';
import type { Ending } from '../approvals/limit-changes.service.js';
import { changeOf, spanOf } from '../checks/candidate-spans.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import type { LimitValues } from '../inventory/limit.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { LimitRightsService } from '../permissions/limit-rights.service.js';
import { FormerValuesRepository } from '../submissions/former-values.repository.js';
import { oldRowsAmong, skippedInWords, versionConflict } from '../submissions/old-rows.js';
import type { Row } from '../submissions/submission.js';
import { OTHER_DAYS_OUT_OF_REACH, VersionChecksService } from '../versions/version-checks.service.js';
import { type Intake, LimitRowsService } from './limit-rows.service.js';
import { effectOf, isUntouched } from './upload-over-limit.js';

interface Plan {
  readonly changes: LimitCandidate[];
  readonly endings: Ending[];
  readonly unchanged: LimitCandidate[];
  readonly variables: Map<string, Variables>;
}

/** Works out what each row of an input would do to the stored limits. It writes nothing. */
@Injectable()
export class LimitPlannerService {
  constructor(
    private readonly rows: LimitRowsService,
    private readonly queries: VisibleLimitsRepository,
    private readonly rights: LimitRightsService,
    private readonly oldRows: FormerValuesRepository,
    private readonly controls: ControlsService,
    private readonly versions: VersionChecksService,
  ) {}

  async plan(intake: Intake): Promise<Plan> {
    const { submission, submitter } = intake;
    const plan: Plan = { changes: [], endings: [], unchanged: [], variables: new Map() };
    const candidates = await this.rows.resolve(intake);
    const hidden = await this.queries.wouldBeHidden(candidates, submitter.caller);
    // A row takes what it leaves out from the terms of its date, so nothing more may be said of it if those are hidden.
    const hiddenOnDate = await this.queries.wouldBeHidden(
      candidates.flatMap((each) => (each.valuesOnDate ? [{ ...each, scope: each.valuesOnDate.scope }] : [])),
      submitter.caller,
    );
    const old = oldRowsAmong(candidates, submission.rows);
    const former = await this.oldRows.formerValues<LimitValues>('limit', [...old.values()]);
    const skipped: string[] = [];
    await forEachYielding(candidates, (candidate) => {
      const { id, index, stored } = candidate;
      if (hiddenOnDate.has(id)) return refuse(intake, candidate, NotAllowedProblem, HIDDEN_ON_DATE);
      if (hidden.has(id))
        return refuse(
          intake,
          candidate,
          NotAllowedProblem,
          this.outOfReach(candidate, intake) ?? OUTSIDE_PERMISSIONS,
        );
      const row = submission.rows[index];
      const intent = {
        values: candidate,
        status: row?.status ?? undefined,
        givesDate: row?.effectiveDate !== undefined,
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
      const outOfReach = effect === 'NOTHING' ? undefined : this.outOfReach(candidate, intake);
      if (outOfReach) return refuse(intake, candidate, NotAllowedProblem, outOfReach);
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
    const placed = await this.versions.proposed(plan.changes.map(changeOf), submitter.caller);
    await forEachYielding(placed, (each, at) =>
      Object.assign(plan.changes[at] as LimitCandidate, { span: spanOf(each) }),
    );
    return plan;
  }

  private outOfReach(
    { id, structure, scope, stored }: LimitCandidate,
    { submitter }: Intake,
  ): Failure | undefined {
    const limit = { id, structure, scopes: [scope, stored?.scope, stored?.proposal?.scope] };
    const reason =
      this.rights.refusal(submitter.caller, 'propose', limit) ??
      (submitter.bypass ? this.rights.refusal(submitter.caller, 'approve', limit) : undefined);
    return reason === undefined
      ? undefined
      : { field: 'scope', reason, action: 'Leave this limit to somebody who may change it.' };
  }
}

const HIDDEN_ON_DATE: Failure = {
  field: 'effectiveDate',
  reason: OTHER_DAYS_OUT_OF_REACH,
  action: 'Give another date, or leave the change to somebody who may make it.',
};

const OUTSIDE_PERMISSIONS: Failure = {
  field: 'scope',
  reason: 'The limit would be outside your data access permissions.',
  action: 'Keep to the limits that you may see.',
};

/** A file gets all its faults at once. A request for one limit gets the status that fits its fault. */
export function refuse(
  { submission, run }: Intake,
  row: Row,
  problem: new (detail: string) => Problem,
  failure: Failure,
): void {
  if (submission.kind !== 'file') throw new problem(`${failure.reason} ${failure.action}`);
  run.fail(row, failure);
}
