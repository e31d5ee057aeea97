import { Injectable } from '@nestjs/common';
import { Catalogue, CubeQueriesService, KnownMembersService } from 'countersign/cube/internal';
import {
  ControlsService,
  didYouMean,
  InvalidProblem,
  Problem,
  suggestNearest,
  type ValidationError,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { BUILT_IN_WORKFLOW_TYPES } from '../sign-off-settings.js';
import type { SignOffDefinition } from './definition.js';
import { GroupFaultsService } from './group-faults.service.js';
import { GROUP_VARIABLES } from './workflow-variables.js';

/** Gives a fault of the definition at an index its line in a file. */
export type PlaceFault = (fault: ValidationError) => ValidationError;

/** Points out what would make a valid definition's tasks impossible to approve, or empty. */
@Injectable()
export class DefinitionDoubtsService {
  constructor(
    private readonly groups: GroupFaultsService,
    private readonly catalogue: Catalogue,
    private readonly queries: CubeQueriesService,
    private readonly members: KnownMembersService,
    private readonly controls: ControlsService,
  ) {}

  async raise(
    drafts: readonly { definition: SignOffDefinition; index?: number }[],
    caller: Caller,
    place: PlaceFault = (fault) => fault,
  ): Promise<void> {
    const faultsOf = await this.groups.check();
    const faults = drafts.flatMap(({ definition, index }) =>
      [...misspeltVariables(definition), ...faultsOf(definition)].map((fault) => place({ ...fault, index })),
    );
    if (faults.length > 0) this.controls.refuseIfStrict(new InvalidProblem(faults));
    try {
      for (const { definition } of drafts) await this.warnOfUnknownMembers(definition, caller);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.controls.warn(`The members of the scope could not be checked. ${error.message}`);
    }
  }

  /** Before the first load every member is unknown, so there is nothing to compare with. */
  private async warnOfUnknownMembers(
    { name, server, cube: cubeName, scope }: SignOffDefinition,
    caller: Caller,
  ): Promise<void> {
    const cube = this.catalogue.cube(server, cubeName);
    if ((await this.queries.dates(server, cube.store.name)).length === 0) return;
    for (const { level, members } of this.catalogue.scope(cube, scope)) {
      for (const [member, nearest] of await this.members.unknownAmong(cube, level, members, caller)) {
        const hint = didYouMean(nearest);
        this.controls.warn(
          `The scope of "${name}" names the ${level} "${member}", which nothing knows.${hint}`,
        );
      }
    }
  }
}

/** A misspelt `approvers` would leave the approval to the default group. A customer's process may read any name. */
function misspeltVariables({ workflowType, workflowVariables }: SignOffDefinition): ValidationError[] {
  if (!Object.hasOwn(BUILT_IN_WORKFLOW_TYPES, workflowType)) return [];
  return Object.keys(workflowVariables).flatMap((name) => {
    const suggestion = GROUP_VARIABLES.includes(name) ? '' : suggestNearest(name, GROUP_VARIABLES);
    const reason = `The workflow does not read ${name}.${suggestion}`;
    return suggestion ? [{ fieldName: 'workflowVariables', reason, action: 'Correct its name.' }] : [];
  });
}
