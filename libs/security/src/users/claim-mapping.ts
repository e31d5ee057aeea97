import { Injectable } from '@nestjs/common';
import type { Caller } from '../callers/caller.js';
import { identityOf, isReservedName } from '../callers/identity.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { UserDirectory } from './user-directory.js';

export type Claims = Readonly<Record<string, unknown>>;

/**
 * Turns the identity provider's verified claims into a caller, or into nothing for someone who has no access.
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
    const roles = this.rolesOf(claims);
    if (roles.length === 0) return undefined;
    const username = textOf(claimAt(claims, this.oidc.usernameClaim));
    if (username && !isClientsOwn(claims, username)) return this.personOf(username, roles, claims);
    const client = textOf(claims.client_id) ?? textOf(claims.azp) ?? textOf(claims.sub);
    // A person's token that lacks their name is refused: their work would count as the client's, and pass four eyes.
    if (!client || !isClientsOwn(claims, username)) return undefined;
    return { name: `client:${client}`, kind: 'token', identity: `client:${client}`, roles };
  }

  private rolesOf(claims: Claims): string[] {
    const values = [claimAt(claims, this.oidc.rolesClaim)].flat();
    const granted = Object.entries(this.oidc.roles).filter(([value]) => values.includes(value));
    return [...new Set(granted.flatMap(([, roles]) => roles))];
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

/** The marks by which providers tell a token of the client-credentials grant. */
function isClientsOwn(claims: Claims, username: string | undefined): boolean {
  const client = textOf(claims.client_id) ?? textOf(claims.azp) ?? textOf(claims.cid);
  return (
    (client !== undefined && claims.sub === client) ||
    claims.idtyp === 'app' ||
    claims.gty === 'client-credentials' ||
    (username?.startsWith('service-account-') ?? false)
  );
}

/** The claim of that very name, which may be a URL, or else the one at a path such as `realm_access.roles`. */
function claimAt(claims: Claims, name: string): unknown {
  if (Object.hasOwn(claims, name)) return claims[name];
  return name.split('.').reduce<unknown>((value, key) => (value as Claims | null | undefined)?.[key], claims);
}

function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && /^\P{Cc}{1,255}$/u.test(value) && value.trim() ? value : undefined;
}
