import { Injectable } from '@nestjs/common';
import {
  ConflictProblem,
  InvalidProblem,
  type Page,
  UnitOfWork,
  validateInput,
  type Warned,
} from 'countersign/platform/internal';
import { AccessService, type Caller } from 'countersign/security/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { StructureListQuery } from '../inventory/structure-query.dto.js';
import type { StructureDefinition } from '../inventory/structure.js';
import {
  type ShownStructure,
  VisibleStructuresRepository,
} from '../inventory/visible-structures.repository.js';
import { type Submission, submissionOf, submitterOf } from '../submissions/submission.js';
import { StructureLifecycleService } from './structure-lifecycle.service.js';
import { StructureSubmissionsService } from './structure-submissions.service.js';
import { CreateStructureRequest, EditStructureRequest, type WorkflowTypesAnswer } from './structure.dto.js';
import { workflowTypesFor } from './workflow-types.js';

/**
 * Reads and changes structures for a caller, exactly as the routes under `api/v1/limit-structures` do. A command joins
 * the current transaction if there is one. If it is refused, it leaves nothing behind there.
 *
 * @example
 * const { id, version } = await structures.get('desk-mv', manager);
 * await structures.edit(id, { group: 'Markets', version }, manager);
 */
@Injectable()
export class LimitStructuresService {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly queries: VisibleStructuresRepository,
    private readonly submissions: StructureSubmissionsService,
    private readonly lifecycle: StructureLifecycleService,
    private readonly settings: LimitsSettings,
    private readonly access: AccessService,
  ) {}

  async list(query: Partial<StructureListQuery>, caller: Caller): Promise<Page<ShownStructure>> {
    this.access.demand(caller, 'read');
    return this.queries.list(validateInput(StructureListQuery, query), caller);
  }

  /** A structure that is hidden from the caller gives 404, as one that does not exist. */
  async get(id: string, caller: Caller): Promise<ShownStructure> {
    this.access.demand(caller, 'read');
    return this.queries.get(id, caller);
  }

  /** The workflows that a structure can have. */
  workflowTypes(caller: Caller): WorkflowTypesAnswer {
    this.access.demand(caller, 'read');
    return {
      workflowTypes: workflowTypesFor('limit', this.settings.workflowTypes),
      exceptionWorkflows: workflowTypesFor('incident', this.settings.workflowTypes),
    };
  }

  async create(request: CreateStructureRequest, caller: Caller): Promise<Warned<ShownStructure>> {
    this.access.demand(caller, 'manage');
    const fields = validateInput(CreateStructureRequest, request);
    return this.unit.attempt(() => this.submit(submissionOf<StructureDefinition>('create', fields), caller));
  }

  async edit(id: string, request: EditStructureRequest, caller: Caller): Promise<Warned<ShownStructure>> {
    this.access.demand(caller, 'manage');
    const { version, ...fields } = validateInput(EditStructureRequest, request);
    return this.unit.attempt(async () => {
      const structure = await this.lifecycle.lockActive(id, caller);
      if (version !== undefined && version !== structure.version) {
        throw new ConflictProblem(
          `The structure ${id} is at version ${structure.version}, not ${version}. Read it again.`,
        );
      }
      return this.submit(submissionOf<StructureDefinition>('edit', { ...fields, id }), caller);
    });
  }

  delete(id: string, caller: Caller): Promise<ShownStructure> {
    return this.end(id, 'DELETED', caller);
  }

  expire(id: string, caller: Caller): Promise<ShownStructure> {
    return this.end(id, 'EXPIRED', caller);
  }

  private async end(id: string, status: 'DELETED' | 'EXPIRED', caller: Caller): Promise<ShownStructure> {
    this.access.demand(caller, 'manage');
    return this.unit.attempt(async () => {
      await this.lifecycle.end(id, status, caller);
      return this.queries.get(id, caller);
    });
  }

  private async submit(
    submission: Submission<StructureDefinition>,
    caller: Caller,
  ): Promise<Warned<ShownStructure>> {
    const { ids, validationErrors, warnings } = await this.submissions.submit(
      submission,
      submitterOf(caller, this.access),
    );
    // A handler that carries on leaves no structure to answer with.
    if (ids[0] === undefined) throw new InvalidProblem(validationErrors);
    return { ...(await this.queries.get(ids[0], caller)), warnings };
  }
}
