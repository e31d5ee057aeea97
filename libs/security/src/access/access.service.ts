import { Injectable } from '@nestjs/common';
import { NotAllowedProblem } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { checkCaller } from '../callers/check-caller.js';
import {
  type AccessAction,
  type AccessDecision,
  type AccessFilter,
  AccessPolicy,
  type AccessResource,
} from './access-policy.js';
import { AccessRules } from './access-rules.js';

/**
 * The way to ask the `AccessPolicy`. The product's own work never reaches it, so no policy can hide a fact from an
 * evaluation or a freeze.
 *
 * @example
 * access.demand(caller, 'load', { type: 'store', server: 'Risk', store: 'Trades' });
 */
@Injectable()
export class AccessService {
  constructor(
    private readonly policy: AccessPolicy,
    private readonly rules: AccessRules,
  ) {}

  decide(caller: Caller, action: AccessAction, resource?: AccessResource): AccessDecision {
    if (caller.kind === 'system')
      return action === 'act-as'
        ? { allowed: false, reason: 'The product itself has no role.' }
        : { allowed: true, reason: 'It is the product itself.' };
    const decision = this.policy.decide(caller, action, resource);
    if (typeof decision?.allowed === 'boolean') return decision;
    throw new TypeError('AccessPolicy.decide must return { allowed, reason }, and no promise.');
  }

  may(caller: Caller, action: AccessAction, resource?: AccessResource): boolean {
    return this.decide(caller, action, resource).allowed;
  }

  /** Throws a 403 with the policy's reason. It also refuses a malformed caller that a customer's code has made. */
  demand(caller: Caller, action: AccessAction, resource?: AccessResource): void {
    checkCaller(caller);
    const { allowed, reason } = this.decide(caller, action, resource);
    if (!allowed) throw new NotAllowedProblem(reason);
  }

  hasRole(caller: Caller, name: string): boolean {
    return this.may(caller, 'act-as', { type: 'role', name });
  }

  /** The workflow group `G` is held by the role `ROLE_G`. */
  isInGroup(caller: Caller, group: string): boolean {
    return this.hasRole(caller, `ROLE_${group}`);
  }

  filter(caller: Caller, server: string): AccessFilter {
    // A customer's code may confine the product's own caller, by giving it restrictions.
    if (caller.kind === 'system')
      return { facts: this.rules.scopesOf(caller, server) ?? 'all', limits: 'all', limitsFollowFacts: false };
    const filter = this.policy.filter(caller, server);
    if (isGrant(filter?.facts) && isGrant(filter.limits)) return filter;
    throw new TypeError(`AccessPolicy.filter must return facts and limits, each 'all' or a list.`);
  }

  /** By name, for every configured server, and any other that the caller's own restrictions name. */
  filters(caller: Caller): Map<string, AccessFilter> {
    const servers = new Set([...this.rules.restrictions.keys(), ...Object.keys(caller.restrictions ?? {})]);
    return new Map([...servers].map((server) => [server, this.filter(caller, server)]));
  }

  /** Whether some facts are hidden from the caller, on one server or on any. */
  isRestricted(caller: Caller, server?: string): boolean {
    const filters = server === undefined ? [...this.filters(caller).values()] : [this.filter(caller, server)];
    return filters.some(({ facts }) => facts !== 'all');
  }

  /** The caller, carrying the scopes that confine them on each server. */
  withRestrictions(caller: Caller): Caller {
    const { restrictions: own = {}, ...rest } = caller;
    const entries = [...this.filters(caller)].flatMap(([server, { facts }]) => {
      if (facts !== 'all') return [[server, facts] as const];
      // The caller's own grant of everything stays, or their roles would decide the next time.
      return Object.hasOwn(own, server) ? [[server, ['']] as const] : [];
    });
    return entries.length > 0 ? { ...rest, restrictions: Object.fromEntries(entries) } : rest;
  }

  /** Whether the caller sees all that was within `earlier`, as `withRestrictions` gave it. Scopes are compared as text. */
  covers(caller: Caller, earlier: Caller['restrictions']): boolean {
    return [...this.filters(caller)].every(
      ([server, { facts }]) =>
        facts === 'all' || (earlier?.[server]?.every((scope) => facts.includes(scope)) ?? false),
    );
  }
}

function isGrant(grant: unknown): boolean {
  return grant === 'all' || Array.isArray(grant);
}
