import { Injectable } from '@nestjs/common';
import {
  AuditTrail,
  changesBetween,
  ConflictProblem,
  NotAllowedProblem,
} from 'countersign/platform/internal';
import type { Caller } from 'countersign/security/internal';
import { LimitWritesRepository } from '../inventory/limit-writes.repository.js';
import { StructureWritesRepository } from '../inventory/structure-writes.repository.js';
import { STRUCTURE } from '../inventory/structure.js';
import {
  type ShownStructure,
  VisibleStructuresRepository,
} from '../inventory/visible-structures.repository.js';

/** Ends structures, and keeps ended ones from being changed. */
@Injectable()
export class StructureLifecycleService {
  constructor(
    private readonly limitStore: LimitWritesRepository,
    private readonly store: StructureWritesRepository,
    private readonly queries: VisibleStructuresRepository,
    private readonly audit: AuditTrail,
  ) {}

  /** A structure never takes limits with it: that would end them without their approvers. */
  async end(id: string, status: 'DELETED' | 'EXPIRED', caller: Caller): Promise<void> {
    const structure = await this.lockActive(id, caller);
    if ((await this.queries.partlyHidden([structure], caller)).size > 0) {
      throw new NotAllowedProblem(
        `The structure ${id} is not wholly within your data access permissions and restrictions.`,
      );
    }
    if (structure.limitCount > 0) {
      throw new ConflictProblem(
        `The structure ${id} has live limits (${structure.limitCount}). Delete or expire them first.`,
      );
    }
    await this.store.end(id, status);
    const changes = changesBetween({ status: structure.status }, { status });
    this.audit.record({ objectType: STRUCTURE, objectId: id, action: status, user: caller.name, changes });
  }

  async lockActive(id: string, caller: Caller): Promise<ShownStructure> {
    await this.limitStore.lock();
    const structure = await this.queries.get(id, caller);
    if (structure.status !== 'ACTIVE')
      throw new ConflictProblem(`The structure ${id} is ${structure.status.toLowerCase()}.`);
    return structure;
  }
}
