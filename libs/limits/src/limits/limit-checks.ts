import { Injectable } from '@nestjs/common';
import { Catalogue } from 'countersign/cube/internal';
import { Controls } from 'countersign/platform/internal';
import type { Variables } from 'countersign/workflow/internal';
import { NamedGroups } from '../remarks/named-groups.js';
import { LimitRemarks } from '../remarks/limit-remarks.js';
import { TemporaryLimits } from '../remarks/temporary-limits.js';
import { Doubts } from '../validation/doubts.js';
import type { ValidationRun } from '../validation/validation-run.js';
import { DATE_TOTAL, totallingDates } from './date-total.js';
import type { LimitCandidate } from './limit-validator.js';

type Run = ValidationRun<LimitCandidate>;

/** The rules and warnings for changed limits that hold whichever validator a customer has put in. */
@Injectable()
export class LimitChecks {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly temporaries: TemporaryLimits,
    private readonly remarks: LimitRemarks,
    private readonly groups: NamedGroups,
    private readonly controls: Controls,
  ) {}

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
  async warn(valid: readonly LimitCandidate[], run: Run): Promise<void> {
    const temporary = valid.filter(({ limitType }) => limitType === 'TEMPORARY');
    const { remarks } = await this.remarks.rivalry(temporary, run.caller);
    const doubts = new Doubts(this.controls, run);
    for (const { limit, text } of [...remarks, ...(await this.remarks.slips(valid, run.caller))])
      doubts.warn(limit as LimitCandidate, text);
  }
}
