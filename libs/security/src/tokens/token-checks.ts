import { Injectable } from '@nestjs/common';
import { Registry } from 'countersign/platform';
import type { Caller } from '../callers/caller.js';

/** Says why this caller may not issue a token with these roles, or nothing. */
export type TokenCheck = (issuer: Caller, roles: readonly string[]) => string | undefined;

/**
 * Keeps an issued token from being a way round a rule that binds its issuer.
 *
 * @example checks.register('payments', (_issuer, roles) => (roles.includes('ROLE_PAY') ? 'Only people pay.' : undefined));
 */
@Injectable()
export class TokenChecks extends Registry<TokenCheck> {
  constructor() {
    super('check of tokens');
  }
}
