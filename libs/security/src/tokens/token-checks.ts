import { Injectable } from '@nestjs/common';
import { type EntryMethodDecorator, entryMethodDecorator, Registry } from 'countersign/platform/internal';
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

/** Registers a method that may refuse to issue an API token. */
export function TokenCheck(key: string): EntryMethodDecorator<TokenCheck> {
  return entryMethodDecorator(TokenChecks, (registry, entry: TokenCheck) => registry.register(key, entry));
}
