import { Injectable } from '@nestjs/common';
import { ControlSettings } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { SecuritySettings } from '../settings/security-settings.js';
import {
  type AccessAction,
  type AccessDecision,
  type AccessFilter,
  AccessPolicy,
  type AccessResource,
} from './access-policy.js';
import { AccessRules } from './access-rules.js';
import { BUILT_IN_ROLES, builtInHolders, type Permission } from '../callers/permission.js';

/** The other permissions of a configured role that include each one. */
const INCLUDED_IN: Partial<Record<Permission, readonly string[]>> = {
  read: ['work', 'manage', 'administer'],
  'check-trades': ['work'],
  load: ['administer'],
};

/** The policy of the built-in roles, `security.roles`, the servers' restrictions and the limits' data access permissions. */
@Injectable()
export class DefaultAccessPolicy extends AccessPolicy {
  private readonly roles: ReadonlyMap<string, SecuritySettings['roles'][string]>;

  constructor(
    private readonly settings: SecuritySettings,
    private readonly controls: ControlSettings,
    private readonly rules: AccessRules,
  ) {
    super();
    this.roles = new Map(Object.entries(settings.roles));
  }

  decide(caller: Caller, action: AccessAction, resource?: AccessResource): AccessDecision {
    switch (action) {
      case 'self':
        return { allowed: true, reason: 'Every known caller may.' };
      case 'propose':
      case 'approve':
        return { allowed: true, reason: 'Its workflow says who may.' };
      case 'act-as':
        return byRole(caller, resource?.type === 'role' ? [resource.name] : []);
      case 'read':
        return this.isNarrow(caller)
          ? byRole(caller, [...BUILT_IN_ROLES, ...this.holdersOf(action)])
          : { allowed: true, reason: 'Every known caller may.' };
      default:
        return byRole(caller, this.holdersOf(action, resource));
    }
  }

  filter(caller: Caller, server: string): AccessFilter {
    const isClosed = this.settings.defaultAccess === 'none';
    const scopes = this.rules.scopesOf(caller, server) ?? (isClosed ? [] : ['']);
    const facts = scopes.some((scope) => scope.trim() === '') ? 'all' : scopes;
    const rules = caller.roles.flatMap((role) => this.rules.limits.get(server)?.get(role) ?? []);
    const limits = rules.length > 0 || this.rules.limitsByDefault === 'none' ? rules : 'all';
    // A data access permission is a grant in itself, so it also shows its limits to a caller who sees no facts.
    const hasRulesAlone = scopes.length === 0 && rules.length > 0;
    const limitsFollowFacts = (this.controls.strict || isClosed) && facts !== 'all' && !hasRulesAlone;
    return { facts, limits, limitsFollowFacts };
  }

  /** A role that lists what it allows marks a machine, and a restriction or a misspelt role beside it must not make that a reader. */
  private isNarrow({ roles }: Caller): boolean {
    const isListed = (name: string): boolean => {
      const role = this.roles.get(name);
      return role !== undefined && role.permissions.length + role.loads.length > 0;
    };
    return roles.some(isListed);
  }

  private holdersOf(permission: Permission, resource?: AccessResource): string[] {
    const giving = [permission, ...(INCLUDED_IN[permission] ?? [])];
    const configured = [...this.roles].filter(
      ([, { permissions, loads }]) =>
        permissions.some((held) => giving.includes(held)) ||
        (permission === 'load' && loads.some((target) => coversLoad(target, resource))),
    );
    return [...(builtInHolders(permission) ?? []), ...configured.map(([name]) => name)];
  }
}

function coversLoad(target: string, resource?: AccessResource): boolean {
  if (resource?.type !== 'store') return true;
  const store = `${resource.server}.${resource.store}`;
  return target === store || (resource.feed !== undefined && target === `${store}.${resource.feed}`);
}

function byRole(caller: Caller, holders: readonly string[]): AccessDecision {
  const held = holders.find((role) => caller.roles.includes(role));
  return held === undefined
    ? { allowed: false, reason: `This needs one of the roles ${holders.join(', ')}.` }
    : { allowed: true, reason: `The role ${held} allows it.` };
}
