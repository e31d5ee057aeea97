import { Injectable } from '@nestjs/common';
import { type Caller, TokenCheck } from 'countersign/security';

/** The decorator adds each rule to `TokenChecks`. */
@Injectable()
export class BankTokenRules {
  @TokenCheck('committee')
  committee(_issuer: Caller, roles: readonly string[]): string | undefined {
    return roles.includes('ROLE_COMMITTEE') ? 'Only people sit on the committee.' : undefined;
  }
}
