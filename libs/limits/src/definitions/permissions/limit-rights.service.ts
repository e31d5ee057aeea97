import { Injectable } from '@nestjs/common';
import { CubeRestrictionsService } from 'countersign/cube/internal';
import { AccessService, type Caller, TokenCheck } from 'countersign/security/internal';
import { DataAccessRepository } from './data-access.repository.js';

export const BYPASS_ROLE = 'ROLE_AUTO_APPROVE_LIMIT';

interface ChangedLimit {
  readonly id: string;
  readonly structure: { readonly id: string; readonly server: string; readonly cube: string };
  /** Those that it has and would have. */
  readonly scopes: readonly (string | undefined)[];
}

/** Who may change a limit that they can see. */
@Injectable()
export class LimitRightsService {
  constructor(
    private readonly access: AccessService,
    private readonly restrictions: CubeRestrictionsService,
    private readonly dataAccess: DataAccessRepository,
  ) {}

  /** Why the caller may not, if they may not. Nobody has a hand in a limit on facts that are hidden from them. */
  refusal(
    caller: Caller,
    action: 'propose' | 'approve',
    { id, structure, scopes }: ChangedLimit,
  ): string | undefined {
    const { server, cube } = structure;
    for (const scope of new Set(scopes)) {
      if (scope === undefined) continue;
      if (!this.restrictions.shows(caller, { server, cube, scope }))
        return `The scope ${scope} reaches outside your restrictions.`;
      const limit = { type: 'limit', id, structureId: structure.id, server, cube, scope } as const;
      const { allowed, reason } = this.access.decide(caller, action, limit);
      if (!allowed) return reason;
    }
    return undefined;
  }

  /** Keeps an API token from being a way round approvals or data access permissions. */
  @TokenCheck('limits')
  tokenFault(issuer: Caller, roles: readonly string[]): string | undefined {
    if (roles.includes(BYPASS_ROLE) && !this.access.hasRole(issuer, BYPASS_ROLE))
      return `${BYPASS_ROLE} skips approvals, so only a caller who has it may give it to a token.`;
    return this.dataAccess.confines(issuer)
      ? 'A caller with data access permissions cannot issue tokens, which could see past them.'
      : undefined;
  }
}
