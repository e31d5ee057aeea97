import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';
import { identityOf, isReservedName } from '../callers/identity.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { type Claims, clientOf, groupsOf, rolesFor, textOf, usernameOf } from './provider-claims.js';
import { UserDirectory } from './user-directory.js';

export type { Claims };

/**
 * Turns the identity provider's verified claims into a caller, or into nothing for someone who has no access.
 * Whatever it returns, the ids, logins and addresses in the claims are then added to the caller's `knownAs`.
 *
 * @example
 * class DeskMapping extends DefaultClaimMapping {
 *   override async callerOf(claims: Claims) {
 *     const caller = await super.callerOf(claims);
 *     return caller && { ...caller, roles: [...caller.roles, `ROLE_${String(claims.desk)}`] };
 *   }
 * }
 */
export abstract class ClaimMapping {
  abstract callerOf(claims: Claims): Promise<Caller | undefined>;
}

/** Maps by `security.oidc`. Whoever gets no role is refused, or everyone in the company could read the limits. */
@Injectable()
export class DefaultClaimMapping extends ClaimMapping {
  constructor(
    private readonly oidc: OidcSettings,
    private readonly security: SecuritySettings,
    private readonly users: UserDirectory,
  ) {
    super();
  }

  async callerOf(claims: Claims): Promise<Caller | undefined> {
    const { usernameClaim, rolesClaim } = this.oidc;
    const roles = rolesFor(groupsOf(claims, rolesClaim), this.oidc.roles);
    if (roles.length === 0) return undefined;
    const client = clientOf(claims, usernameClaim);
    if (client) return { name: `client:${client}`, kind: 'token', identity: `client:${client}`, roles };
    // A person's token that lacks their name is refused: their work would count as the client's, and pass four eyes.
    const username = usernameOf(claims, usernameClaim);
    return username === undefined ? undefined : this.personOf(username, roles, claims);
  }

  private async personOf(username: string, roles: string[], claims: Claims): Promise<Caller | undefined> {
    if (isReservedName(username) || Object.hasOwn(this.security.apiTokens, username)) return undefined;
    const email = textOf(claims.email);
    // An address that the provider has not checked could be anybody's.
    const local = await this.users.findPerson(username, claims.email_verified === true ? email : undefined);
    const name = local?.name ?? username;
    const { restrictions } = local ?? {};
    return {
      name,
      kind: 'person',
      identity: identityOf(name),
      roles,
      email: email ?? local?.email,
      restrictions,
    };
  }
}
