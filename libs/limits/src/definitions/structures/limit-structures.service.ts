import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  InvalidProblem,
  NotAllowedProblem,
  type Page,
  UnitOfWork,
  validateInput,
  type Warned,
} from 'countersign/platform/internal';
import { admit, type Caller } from 'countersign/security/internal';
import { LimitsSettings } from '../../settings/limits-settings.js';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { StructureListQuery } from '../inventory/structure-query.dto.js';
import { StructureWritesRepository } from '../inventory/structure-writes.repository.js';
import { STRUCTURE, type StructureDefinition } from '../inventory/structure.js';
import {
  type ShownStructure,
  VisibleStructuresRepository,
} from '../inventory/visible-structures.repository.js';
import { type Submission, submissionOf, submitterOf } from '../submissions/submission.js';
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
    private readonly limitStore: LimitWritesRepository,
    private readonly store: StructureWritesRepository,
    private readonly queries: VisibleStructuresRepository,
    private readonly submissions: StructureSubmissionsService,
    private readonly audit: AuditTrail,
    private readonly settings: LimitsSettings,
  ) {}

  async list(query: Partial<StructureListQuery>, caller: Caller): Promise<Page<ShownStructure>> {
    admit(caller, 'read');
    return this.queries.list(validateInput(StructureListQuery, query), caller);
  }

  /** A structure that is hidden from the caller gives 404, as one that does not exist. */
  async get(id: string, caller: Caller): Promise<ShownStructure> {
    admit(caller, 'read');
    return this.queries.get(id, caller);
  }

  /** The workflows that a structure can have. */
  workflowTypes(caller: Caller): WorkflowTypesAnswer {
    admit(caller, 'read');
    return {
      workflowTypes: workflowTypesFor('limit', this.settings.workflowTypes),
      exceptionWorkflows: workflowTypesFor('incident', this.settings.workflowTypes),
    };
  }

  async create(request: CreateStructureRequest, caller: Caller): Promise<Warned<ShownStructure>> {
    admit(caller, 'manage');
    const fields = validateInput(CreateStructureRequest, request);
    return this.unit.attempt(() => this.submit(submissionOf<StructureDefinition>('create', fields), caller));
  }

  async edit(id: string, request: EditStructureRequest, caller: Caller): Promise<Warned<ShownStructure>> {
    admit(caller, 'manage');
    const { version, ...fields } = validateInput(EditStructureRequest, request);
    return this.unit.attempt(async () => {
      const structure = await this.lockActive(id, caller);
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

  /** A structure never takes limits with it: that would end them without their approvers. */
  private async end(id: string, status: 'DELETED' | 'EXPIRED', caller: Caller): Promise<ShownStructure> {
    admit(caller, 'manage');
    return this.unit.attempt(async () => {
      const structure = await this.lockActive(id, caller);
      if ((await this.queries.partlyHidden([structure], caller)).size > 0) {
        throw new NotAllowedProblem(`The structure ${id} is not wholly within your data access permissions.`);
      }
      if (structure.limitCount > 0) {
        throw new ConflictProblem(
          `The structure ${id} has live limits (${structure.limitCount}). Delete or expire them first.`,
        );
      }
      await this.store.end(id, status);
      const changes = changesBetween({ status: structure.status }, { status });
      this.audit.record({ objectType: STRUCTURE, objectId: id, action: status, user: caller.name, changes });
      return this.queries.get(id, caller);
    });
  }

  private async lockActive(id: string, caller: Caller): Promise<ShownStructure> {
    await this.limitStore.lock();
    const structure = await this.queries.get(id, caller);
    if (structure.status !== 'ACTIVE')
      throw new ConflictProblem(`The structure ${id} is ${structure.status.toLowerCase()}.`);
    return structure;
  }

  private async submit(
    submission: Submission<StructureDefinition>,
    caller: Caller,
  ): Promise<Warned<ShownStructure>> {
    const { ids, validationErrors, warnings } = await this.submissions.submit(
      submission,
      submitterOf(caller),
    );
    // A handler that carries on leaves no structure to answer with.
    if (ids[0] === undefined) throw new InvalidProblem(validationErrors);
    return { ...(await this.queries.get(ids[0], caller)), warnings };
  }
}
