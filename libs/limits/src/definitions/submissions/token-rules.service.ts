import { Injectable } from '@nestjs/common';
import { type Caller, TokenCheck } from 'countersign/security/internal';
import { DataAccessRepository } from '../permissions/data-access.repository.js';
import { BYPASS_ROLE } from './submission.js';

/** Keeps an API token from being a way round approvals or data access permissions. */
@Injectable()
export class TokenRulesService {
  constructor(private readonly access: DataAccessRepository) {}

  @TokenCheck('limits')
  tokenFault(issuer: Caller, roles: readonly string[]): string | undefined {
    if (roles.includes(BYPASS_ROLE) && !issuer.roles.includes(BYPASS_ROLE))
      return `${BYPASS_ROLE} skips approvals, so only a caller who has it may give it to a token.`;
    return this.access.confines(issuer)
      ? 'A caller with data access permissions cannot issue tokens, which could see past them.'
      : undefined;
  }
}
