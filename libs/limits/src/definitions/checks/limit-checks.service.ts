import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import {
  ControlsService,
  InvalidProblem,
  startValidation,
  type ValidationRun,
  validItems,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import type { Variables } from 'countersign/workflow/internal';
import { type Row, startRun, type Submission, type Submitter } from '../submissions/submission.js';
import { DATE_TOTAL, totallingDates } from './date-total.js';
import { Doubts } from './doubts.js';
import { LimitRemarksService } from './limit-remarks.service.js';
import { type LimitCandidate, LimitValidationErrorHandler, LimitValidator } from './limit-validator.js';
import { NamedGroupsService } from './named-groups.service.js';
import { TemporaryLimitsService } from './temporary-limits.service.js';

type Run = ValidationRun<LimitCandidate>;

/** Runs the replaceable validator on changed limits, and the rules and warnings that hold whichever validator it is. */
@Injectable()
export class LimitChecksService {
  constructor(
    private readonly validator: LimitValidator,
    private readonly handler: LimitValidationErrorHandler,
    private readonly catalogue: Catalogue,
    private readonly temporaries: TemporaryLimitsService,
    private readonly remarks: LimitRemarksService,
    private readonly groups: NamedGroupsService,
    private readonly controls: ControlsService,
  ) {}

  start(submission: Submission<unknown>, submitter: Submitter): Promise<ValidationRun<Row>> {
    return startRun('limits', submission, submitter, this.handler);
  }

  /** The candidates that may be stored, unless the handler refuses them all. */
  async valid(candidates: readonly LimitCandidate[], run: Run): Promise<readonly LimitCandidate[]> {
    const valid = await validItems(candidates, run, this.validator, this.handler);
    await this.warn(valid, run);
    return valid;
  }

  /** An approval is all or nothing, whatever the handler makes of uploads. */
  async demandApprovable(candidates: readonly LimitCandidate[], caller: Caller): Promise<void> {
    if (candidates.length === 0) return;
    const about = { subject: 'limits', caller, atomic: true };
    const run = startValidation<LimitCandidate>(about, this.handler, ({ index }, fieldName) => ({
      index,
      fieldName,
    }));
    await this.validator.validate(candidates, run);
    await this.enforce(candidates, run);
    const [first] = run.errors;
    if (!first) return;
    const limit = candidates.find(({ index }) => index === first.index);
    throw new InvalidProblem(
      run.errors,
      `${limit?.id ?? 'The change'} cannot be put in force. ${first.reason}`,
    );
  }

  /** For a proposal, and again for its approval. An approver need not see the source that the maker chose. */
  async enforce(candidates: readonly LimitCandidate[], run: Run): Promise<void> {
    for (const candidate of totallingDates(candidates, this.catalogue)) run.fail(candidate, DATE_TOTAL);
    const maker = candidates[0]?.stage === 'PROPOSAL' ? run.caller : undefined;
    const doubts = new Doubts(this.controls, run);
    for (const [limit, failure] of await this.temporaries.wrongSources(candidates, { together: true, maker }))
      doubts.failIfStrict(limit, failure);
  }

  /** A customer's process may take its groups from the variables that come with a limit. */
  async checkGroups(
    candidates: readonly LimitCandidate[],
    variables: ReadonlyMap<string, Variables>,
    run: Run,
  ): Promise<void> {
    if (variables.size === 0) return;
    const unheld = await this.groups.check();
    const doubts = new Doubts(this.controls, run);
    for (const limit of candidates) {
      const submitted = variables.get(limit.id);
      for (const fault of submitted ? unheld.inVariables(limit.structure, submitted) : [])
        doubts.failIfStrict(limit, { ...fault, field: 'workflowVariables' });
    }
  }

  /** For limits that are about to be stored. Only temporary ones are compared with their rivals, to keep imports quick. */
  private async warn(valid: readonly LimitCandidate[], run: Run): Promise<void> {
    const temporary = valid.filter(({ limitType }) => limitType === 'TEMPORARY');
    const { remarks } = await this.remarks.rivalry(temporary, run.caller);
    const doubts = new Doubts(this.controls, run);
    for (const { limit, text } of [...remarks, ...(await this.remarks.slips(valid, run.caller))])
      doubts.warn(limit as LimitCandidate, text);
  }
}
