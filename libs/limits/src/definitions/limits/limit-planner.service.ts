import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import {
  ConflictProblem,
  ControlsService,
  type Failure,
  forEachYielding,
  NotAllowedProblem,
  type Problem,
  type ValidationRun,
} from 'countersign/platform/internal';
import type { Variables } from 'countersign/workflow/internal';
import type { Ending } from '../approvals/limit-changes.service.js';
import type { LimitCandidate } from '../checks/limit-validator.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import type { LimitValues } from '../inventory/limit.js';
import { VisibleLimitsRepository } from '../inventory/visible-limits.repository.js';
import { VisibleStructuresRepository } from '../inventory/visible-structures.repository.js';
import { FormerValuesRepository } from '../submissions/former-values.repository.js';
import { IdentifiersService } from '../submissions/identifiers.service.js';
import { oldRowsAmong, skippedInWords, versionConflict } from '../submissions/old-rows.js';
import type { Row, Submission, Submitter } from '../submissions/submission.js';
import type { LimitFields } from './limit-fields.js';
import { RowResolver } from './row-resolver.js';
import { effectOf, isUntouched } from './upload-over-limit.js';

/** One input on its way through. */
export interface Intake {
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

/** Works out what each row of an input would do to the stored limits. It writes nothing. */
@Injectable()
export class LimitPlannerService {
  constructor(
    private readonly store: LimitWritesRepository,
    private readonly queries: VisibleLimitsRepository,
    private readonly structures: VisibleStructuresRepository,
    private readonly identifiers: IdentifiersService,
    private readonly catalogue: Catalogue,
    private readonly oldRows: FormerValuesRepository,
    private readonly controls: ControlsService,
  ) {}

  async plan(intake: Intake): Promise<Plan> {
    const { submission, submitter } = intake;
    const plan: Plan = { changes: [], endings: [], unchanged: [], variables: new Map() };
    const candidates = await this.resolve(intake);
    const hidden = await this.queries.wouldBeHidden(candidates, submitter.caller);
    const old = oldRowsAmong(candidates, submission.rows);
    const former = await this.oldRows.formerValues<LimitValues>('limit', [...old.values()]);
    const skipped: string[] = [];
    await forEachYielding(candidates, (candidate) => {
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
    await forEachYielding(rows, (row, position) => {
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
}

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
