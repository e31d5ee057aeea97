import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  InvalidProblem,
  NotAllowedProblem,
  UnitOfWork,
  type Warned,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { LimitStore } from '../limits/limit-store.js';
import { type Submission, submissionOf, submitterOf } from '../submissions/submission.js';
import { type ShownStructure, StructureQueries } from './structure-queries.js';
import type { CreateStructureRequest, EditStructureRequest } from './structure-requests.js';
import { STRUCTURE, StructureStore } from './structure-store.js';
import { StructureSubmissions } from './structure-submissions.js';
import type { StructureDefinition } from './structure.js';

/** Changes to one structure. */
@Injectable()
export class StructureCommands {
  constructor(
    private readonly unit: UnitOfWork,
    private readonly limitStore: LimitStore,
    private readonly store: StructureStore,
    private readonly queries: StructureQueries,
    private readonly submissions: StructureSubmissions,
    private readonly audit: AuditTrail,
  ) {}

  create(request: CreateStructureRequest, caller: Caller): Promise<Warned<ShownStructure>> {
    return this.unit.run(() => this.submit(submissionOf<StructureDefinition>('create', request), caller));
  }

  edit(
    id: string,
    { version, ...fields }: EditStructureRequest,
    caller: Caller,
  ): Promise<Warned<ShownStructure>> {
    return this.unit.run(async () => {
      const structure = await this.lockActive(id, caller);
      if (version !== undefined && version !== structure.version) {
        throw new ConflictProblem(
          `The structure ${id} is at version ${structure.version}, not ${version}. Read it again.`,
        );
      }
      return this.submit(submissionOf<StructureDefinition>('edit', { ...fields, id }), caller);
    });
  }

  /** A structure never takes limits with it: that would end them without their approvers. */
  end(id: string, status: 'DELETED' | 'EXPIRED', caller: Caller): Promise<ShownStructure> {
    return this.unit.run(async () => {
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
