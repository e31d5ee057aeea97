import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { ConflictProblem } from 'countersign/platform/internal';
import {
  ProcessCatalogService,
  type Standing,
  type StartTarget,
  type Variables,
} from 'countersign/workflow/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import type { Limit, LimitValues } from '../inventory/limit.js';
import type { Structure } from '../inventory/structure.js';

/** Which process a structure's limits go through, and with which variables. */
@Injectable()
export class LimitProcessesService {
  private readonly setups = new WeakMap<Structure, string>();

  constructor(
    private readonly settings: LimitsSettings,
    private readonly catalog: ProcessCatalogService,
  ) {}

  processOf({ id, workflowType }: Structure): string {
    const { workflowTypes } = this.settings;
    const process = Object.hasOwn(workflowTypes, workflowType) ? workflowTypes[workflowType] : undefined;
    if (process) return process;
    throw new ConflictProblem(
      `The structure ${id} has the workflow ${workflowType}, which is no longer in limits.workflow-types.`,
    );
  }

  hasStatus(structure: Structure, status: string): boolean {
    return this.catalog.statuses(this.processOf(structure)).includes(status);
  }

  /**
   * Starts the process for the limit's proposal. What came with the limit is kept apart from the parameters. `approved` has
   * the values that the proposal would replace, so that a backdated raise cannot pass for a cut.
   */
  proposing(
    limit: Limit,
    structure: Structure,
    submitted?: Variables | null,
    approved: LimitValues = limit,
  ): StartTarget {
    const { scope, limitValue, limitType } = limit.proposal ?? limit;
    const variables = {
      setup: this.setupOf(structure),
      change: limit.proposal?.kind,
      structureId: structure.id,
      scope,
      limitType,
      limitValue,
      approvedValue: limit.lifecycle === 'LIVE' ? approved.limitValue : undefined,
      effectiveDate: limit.proposal?.effectiveDate ?? undefined,
      submitted: submitted ?? undefined,
    };
    // No parameter has a reserved name. A literal that began with a spread would get a hidden class for each limit.
    Object.assign(variables, structure.workflowParameters);
    return { id: limit.id, process: this.processOf(structure), variables };
  }

  /** Places the limit at its status, running nothing on the way. */
  placing(limit: Limit, structure: Structure, at: string): StartTarget {
    return Object.assign(this.proposing(limit, structure), { at });
  }

  /** Whether an instance was started under the workflow and the parameters that the structure has now. */
  isCurrent({ variables }: Standing, structure: Structure): boolean {
    return variables.setup === this.setupOf(structure);
  }

  private setupOf(structure: Structure): string {
    let setup = this.setups.get(structure);
    if (!setup) {
      const parts = [structure.workflowType, Object.entries(structure.workflowParameters).sort()];
      setup = createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 12);
      this.setups.set(structure, setup);
    }
    return setup;
  }
}

/** The variables that a process gets from the product, and that no parameter may stand in for. */
export const RESERVED_VARIABLES = [
  'action',
  'setup',
  'change',
  'dropped',
  'structureId',
  'scope',
  'limitType',
  'limitValue',
  'approvedValue',
  'submitted',
];
