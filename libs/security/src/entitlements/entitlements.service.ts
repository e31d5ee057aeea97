import { Injectable } from '@nestjs/common';
import { AccessService } from '../access/access.service.js';
import type { Permission } from '../callers/permission.js';
import type { Caller } from '../callers/caller.js';
import { KnownRolesService } from '../roles/known-roles.service.js';
import { groupOfRole } from '../roles/role-sources.js';
import type { Entitlements } from './entitlements.dto.js';
import { LoadTargets } from './load-targets.js';
import { serverAccessOf } from './server-access.js';

const GENERAL: readonly Permission[] = ['read', 'work', 'manage', 'audit', 'administer'];

/** Describes a caller by asking the access policy, so that a customer's own policy shows. */
@Injectable()
export class EntitlementsService {
  constructor(
    private readonly access: AccessService,
    private readonly known: KnownRolesService,
    private readonly targets: LoadTargets,
  ) {}

  of(caller: Caller): Entitlements {
    const permissions = this.permissionsOf(caller);
    // The audit record shows limits and figures too, through the same filter.
    const sees = permissions.includes('read') || permissions.includes('audit');
    const filters = sees ? [...this.access.filters(caller)] : [];
    return {
      permissions,
      loads: this.loadsOf(caller),
      groups: this.groupsOf(caller),
      restricted: this.access.isRestricted(caller),
      servers: filters.map(([server, filter]) => serverAccessOf(server, filter)),
    };
  }

  /** Released programs know five permissions, so the narrow ones appear only where those do not imply them. */
  private permissionsOf(caller: Caller): Permission[] {
    const held = GENERAL.filter((permission) => this.access.may(caller, permission));
    if (!held.includes('work') && this.access.may(caller, 'check-trades')) held.push('check-trades');
    if (!held.includes('administer') && this.access.may(caller, 'load')) held.push('load');
    return held;
  }

  private loadsOf(caller: Caller): string[] {
    if (!this.access.may(caller, 'load')) return [];
    return this.targets.values().flatMap(({ server, store, feeds }) => {
      const mayLoad = (feed?: string): boolean =>
        this.access.may(caller, 'load', { type: 'store', server, store, feed });
      if (mayLoad() && feeds.every((feed) => mayLoad(feed))) return [`${server}.${store}`];
      return feeds.filter((feed) => mayLoad(feed)).map((feed) => `${server}.${store}.${feed}`);
    });
  }

  /** A policy may put a caller in a group whose role they lack, so it is asked about the configured ones too. */
  private groupsOf(caller: Caller): string[] {
    const groups = [...new Set([...caller.roles, ...this.known.fixed()])].flatMap(
      (role) => groupOfRole(role) ?? [],
    );
    return groups.filter((group) => this.access.isInGroup(caller, group)).sort();
  }
}
