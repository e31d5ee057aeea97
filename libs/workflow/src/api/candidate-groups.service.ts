import { Injectable } from '@nestjs/common';
import { suggestNearest, type ValidationError } from 'countersign/platform/internal';
import { HeldRolesService } from 'countersign/security/internal';
import { statusElements } from '../definitions/definition.js';
import { ProcessCatalogService } from '../definitions/process-catalog.service.js';
import { namesOf } from '../expressions/evaluate.js';
import type { Variables } from '../expressions/variables.js';
import { StepperService } from '../runtime/stepper.service.js';
import { evaluatingAt, StepFailure } from '../stepper/step-failure.js';

const ROLE_PREFIX = 'ROLE_';

/** The faults of variables that would make a group which nobody holds a candidate in one of the processes. */
export type GroupCheck = (processes: readonly string[], variables: Variables) => ValidationError[];

/** Finds the groups that an object's parameters name and that no person holds, since their work would wait for ever. */
@Injectable()
export class CandidateGroupsService {
  constructor(
    private readonly catalog: ProcessCatalogService,
    private readonly stepper: StepperService,
    private readonly roles: HeldRolesService,
  ) {}

  /** Asks the user directory once, so that one check serves a whole file. */
  async check(): Promise<GroupCheck> {
    const held = await this.roles.groups();
    return (processes, variables) => {
      const known = processes.filter((process) => this.catalog.has(process));
      const given = known.flatMap((process) => this.groupsIn(process, variables));
      const fixed = new Set(known.flatMap((process) => this.groupsIn(process, {})));
      const named = new Set(Object.values(variables).flatMap((value) => namesIn(value)));
      // A group that the BPMN file itself names is no fault of the object.
      const unheld = given.filter((group) => !held.has(group) && (named.has(group) || !fixed.has(group)));
      return [...new Set(unheld)].map((group) => ({
        reason: `Nobody is in the group "${group}", so nobody could act for it.${suggestNearest(withoutPrefix(group), held)}`,
        action: `Name a group that somebody is in, or give somebody the role ${ROLE_PREFIX}${group}.`,
      }));
    };
  }

  private groupsIn(process: string, variables: Variables): string[] {
    const { definition } = this.catalog.newest(process);
    const context = this.stepper.context({ tokens: [], variables });
    return statusElements(definition).flatMap((task) => {
      if (task.kind !== 'user') return [];
      const templates = [...task.groups, ...task.buttons.flatMap(({ groups }) => (groups ? [groups] : []))];
      return templates.flatMap((template) => {
        try {
          return evaluatingAt(definition, task.id, () => namesOf(template, context));
        } catch (error) {
          // The expression needs a variable that only a running instance has, so its groups cannot be told yet.
          if (error instanceof StepFailure) return [];
          throw error;
        }
      });
    });
  }
}

function namesIn(value: unknown): string[] {
  return [value].flat().flatMap((each) => (typeof each === 'string' ? each.split(/\s*,\s*/) : []));
}

function withoutPrefix(group: string): string {
  return group.toUpperCase().startsWith(ROLE_PREFIX) ? group.slice(ROLE_PREFIX.length) : group;
}
