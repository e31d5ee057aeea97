import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AuditVisibility } from 'countersign/audit/internal';
import { MeasureUsers } from 'countersign/cube/internal';
import { type Caller, TokenChecks } from 'countersign/security/internal';
import { LIMIT } from './approvals/limit-processes.js';
import { DataAccess } from './permissions/data-access.js';
import { StructureReader } from './structures/structure-reader.js';
import { STRUCTURE } from './structures/structure-store.js';
import { BYPASS_ROLE } from './submissions/submission.js';

/** Tells the audit record who may see limits, the cube which measures are in use, and security which tokens to refuse. */
@Injectable()
export class LimitRegistrations implements OnModuleInit {
  constructor(
    private readonly visibility: AuditVisibility,
    private readonly measureUsers: MeasureUsers,
    private readonly tokenChecks: TokenChecks,
    private readonly access: DataAccess,
    private readonly structures: StructureReader,
  ) {}

  onModuleInit(): void {
    const { access } = this;
    this.visibility.register(LIMIT, (caller, bind) =>
      access.seesAll(caller) ? undefined : access.limitIdCondition(caller, 'audit_entry.object_id', bind),
    );
    this.visibility.register(STRUCTURE, (caller, bind) =>
      access.seesAll(caller)
        ? undefined
        : `audit_entry.object_id IN (SELECT s.id FROM limit_structure s WHERE ${access.structureCondition(caller, bind)})`,
    );
    this.tokenChecks.register('limits', (issuer, roles) => this.tokenFault(issuer, roles));
    this.measureUsers.register('limits', async ({ server, name }, measure) => {
      const structures = await this.structures.active();
      const user = structures.find(
        (each) => each.server === server && each.cube === name && each.measure === measure,
      );
      return user && `The limit structure ${user.id} uses it.`;
    });
  }

  private tokenFault(issuer: Caller, roles: readonly string[]): string | undefined {
    if (roles.includes(BYPASS_ROLE) && !issuer.roles.includes(BYPASS_ROLE))
      return `${BYPASS_ROLE} skips approvals, so only a caller who has it may give it to a token.`;
    return this.access.confines(issuer)
      ? 'A caller with data access permissions cannot issue tokens, which could see past them.'
      : undefined;
  }
}
