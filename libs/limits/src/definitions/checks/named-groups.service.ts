import { Injectable, Logger, type OnApplicationBootstrap } from '@nestjs/common';
import { type Failure, messageOf, suggestNearest } from 'countersign/platform/internal';
import { HeldRolesService } from 'countersign/security/internal';
import { CandidateGroupsService, type Variables } from 'countersign/workflow/internal';
import { IncidentSettings } from '../../settings/incident-settings.js';
import { LimitsSettings } from '../../settings/limits-settings.js';
import type { StructureDefinition } from '../inventory/structure.js';

/** The faults of groups that nobody holds. */
export interface UnheldGroups {
  inParameters(structure: StructureDefinition): Failure[];
  /** Only those that a limit's own variables add to its structure's. */
  inVariables(structure: StructureDefinition, submitted: Variables): Failure[];
}

/** Checks every place where limits name groups: workflow parameters, a limit's variables, and the settings. */
@Injectable()
export class NamedGroupsService implements OnApplicationBootstrap {
  constructor(
    private readonly candidates: CandidateGroupsService,
    private readonly roles: HeldRolesService,
    private readonly settings: LimitsSettings,
    private readonly incidents: IncidentSettings,
  ) {}

  /** The defaults name two groups of which a bank may use one, so only a list that reaches nobody is worth a warning. */
  async onApplicationBootstrap(): Promise<void> {
    const logger = new Logger('Limits');
    try {
      const held = await this.roles.groups();
      for (const setting of ['reviewers', 'supervisors'] as const) {
        const faults = unheldAmong(this.incidents[setting], held);
        if (faults.length === this.incidents[setting].length)
          logger.warn(`limits.incidents.${setting}: ${faults[0]?.reason}`);
      }
    } catch (error) {
      logger.warn(`The groups of limits.incidents could not be checked. ${messageOf(error)}`);
    }
  }

  /** One check serves a whole file. */
  async check(): Promise<UnheldGroups> {
    const [check, held] = [await this.candidates.check(), await this.roles.groups()];
    const processesOf = (...types: string[]): string[] =>
      types.flatMap((type) => this.settings.workflowTypes[type] ?? []);
    const known = new Map<string, Failure[]>();
    return {
      // Supervisors are only written to, so no task of a process names them.
      inParameters: ({ workflowType, exceptionWorkflow, workflowParameters }) => [
        ...check(processesOf(workflowType, exceptionWorkflow), workflowParameters),
        ...unheldAmong(workflowParameters.Supervisors?.split(',') ?? [], held),
      ],
      inVariables: ({ id, workflowType, workflowParameters }, submitted) => {
        const key = JSON.stringify([id, submitted]);
        if (!known.has(key)) {
          const faultsWith = (more: Variables): Failure[] =>
            check(processesOf(workflowType), { ...workflowParameters, ...more });
          const own = new Set(faultsWith({}).map(({ reason }) => reason));
          known.set(
            key,
            faultsWith({ submitted }).filter(({ reason }) => !own.has(reason)),
          );
        }
        return known.get(key) ?? [];
      },
    };
  }
}

function unheldAmong(groups: readonly string[], held: ReadonlySet<string>): Failure[] {
  return groups
    .map((group) => group.trim())
    .filter((group) => group !== '' && !held.has(group))
    .map((group) => ({
      reason: `Nobody is in the group "${group}", so its mail would reach nobody.${suggestNearest(group, held)}`,
      action: `Name a group that somebody is in, or give somebody the role ROLE_${group}.`,
    }));
}
