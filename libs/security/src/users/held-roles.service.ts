import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { callerOf, UserDirectory } from './user-directory.js';

/** The roles that some person has, or can get from the identity provider. */
@Injectable()
export class HeldRolesService {
  constructor(
    private readonly users: UserDirectory,
    private readonly oidc: OidcSettings,
  ) {}

  /** The group `G` is held by the role `ROLE_G`. */
  async groups(): Promise<ReadonlySet<string>> {
    const users = await this.users.list();
    const held = [...users.flatMap(({ roles }) => roles), ...Object.values(this.oidc.roles).flat()];
    return new Set(held.flatMap((role) => /^ROLE_(.+)/.exec(role)?.[1] ?? []));
  }

  /** The people who have any of the roles, or nothing if the identity provider may bring others. */
  async holders(roles: readonly string[]): Promise<Caller[] | undefined> {
    const holdsOne = (held: readonly string[]): boolean => held.some((role) => roles.includes(role));
    if (Object.values(this.oidc.roles).some(holdsOne)) return undefined;
    return (await this.users.list()).filter((user) => holdsOne(user.roles)).map(callerOf);
  }
}
