import { Injectable } from '@nestjs/common';
import { Controls, Decimal, forEachInTurns } from 'countersign/platform/internal';
import { STRAIGHT_THROUGH } from '../limits-settings.js';
import { NamedGroups } from '../remarks/named-groups.js';
import { Doubts } from '../validation/doubts.js';
import type { ValidationRun } from '../validation/validation-run.js';
import { structureChanges, WORKFLOW_FIELDS } from './structure-changes.js';
import type { StructureCandidate } from './structure-validator.js';

/** The rules and warnings for changed structures that hold whichever validator a customer has put in. */
@Injectable()
export class StructureChecks {
  constructor(
    private readonly groups: NamedGroups,
    private readonly controls: Controls,
  ) {}

  /** Only what a change touches is looked at, so that an old fault does not stop a structure from being renamed. */
  async check(
    candidates: readonly StructureCandidate[],
    run: ValidationRun<StructureCandidate>,
  ): Promise<void> {
    if (candidates.length === 0) return;
    const unheld = await this.groups.check();
    const doubts = new Doubts(this.controls, run);
    await forEachInTurns(candidates, (structure) => {
      const changes = structureChanges(structure.stored, structure);
      if (WORKFLOW_FIELDS.some((field) => field in changes)) {
        for (const fault of unheld.inParameters(structure))
          doubts.failIfStrict(structure, { ...fault, field: 'workflowParameters' });
        const { Approvers, Examiners } = structure.workflowParameters;
        if (structure.workflowType === STRAIGHT_THROUGH && (Approvers ?? Examiners) !== undefined)
          doubts.warn(
            structure,
            `The structure names approvers, but its workflow ${STRAIGHT_THROUGH} approves every change at once. Did you mean FourEyes?`,
          );
      }
      const threshold = new Decimal(structure.warningThreshold ?? 0);
      if ('warningThreshold' in changes && threshold.gt(0) && threshold.lte(1)) {
        const [given, meant] = [threshold.toFixed(), threshold.times(100).toFixed()];
        doubts.warn(
          structure,
          `The warning threshold is in percent, so ${given} warns from ${given}% of a limit. Did you mean ${meant}?`,
        );
      }
    });
  }
}
