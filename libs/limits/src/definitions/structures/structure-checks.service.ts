import { Injectable } from '@nestjs/common';
import { type Cube, MeasureUser } from 'countersign/cube/internal';
import {
  ControlsService,
  Decimal,
  forEachYielding,
  type ValidationRun,
  validItems,
} from 'countersign/platform/internal';
import { STRAIGHT_THROUGH } from '../../settings/limits-settings.js';
import { Doubts } from '../checks/doubts.js';
import { NamedGroupsService } from '../checks/named-groups.service.js';
import { StructuresRepository } from '../inventory/structures.repository.js';
import { type Row, startRun, type Submission, type Submitter } from '../submissions/submission.js';
import { structureChanges, WORKFLOW_FIELDS } from './structure-changes.js';
import {
  LimitStructureValidationErrorHandler,
  LimitStructureValidator,
  type StructureCandidate,
} from './structure-validator.js';

/** Runs the replaceable validator on changed structures, and the rules and warnings that hold whichever validator it is. */
@Injectable()
export class StructureChecksService {
  constructor(
    private readonly validator: LimitStructureValidator,
    private readonly handler: LimitStructureValidationErrorHandler,
    private readonly structures: StructuresRepository,
    private readonly groups: NamedGroupsService,
    private readonly controls: ControlsService,
  ) {}

  start(submission: Submission<unknown>, submitter: Submitter): Promise<ValidationRun<Row>> {
    return startRun('structures', submission, submitter, this.handler);
  }

  /** The candidates that may be stored, unless the handler refuses them all. */
  async valid(
    candidates: readonly StructureCandidate[],
    run: ValidationRun<StructureCandidate>,
  ): Promise<readonly StructureCandidate[]> {
    await this.check(candidates, run);
    return validItems(candidates, run, this.validator, this.handler);
  }

  @MeasureUser('limits')
  async userOf({ server, name }: Cube, measure: string): Promise<string | undefined> {
    const user = (await this.structures.active()).find(
      (each) => each.server === server && each.cube === name && each.measure === measure,
    );
    return user && `The limit structure ${user.id} uses it.`;
  }
  /** Only what a change touches is looked at, so that an old fault does not stop a structure from being renamed. */
  private async check(
    candidates: readonly StructureCandidate[],
    run: ValidationRun<StructureCandidate>,
  ): Promise<void> {
    if (candidates.length === 0) return;
    const unheld = await this.groups.check();
    const doubts = new Doubts(this.controls, run);
    await forEachYielding(candidates, (structure) => {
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
