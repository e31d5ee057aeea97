import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { OidcSettings } from '../settings/oidc-settings.js';
import { ClaimMapping } from './claim-mapping.js';
import { noAccessReason } from './no-access-reason.js';
import type { Clues } from './possible-matches.js';
import {
  accountIdsOf,
  type Claims,
  clientOf,
  groupsOf,
  idsOf,
  namesOf,
  rolesFor,
  textOf,
  usernameOf,
} from './provider-claims.js';
import { ProviderPeopleService } from './provider-people.service.js';
import { RefusalLogService } from './refusal-log.service.js';
import { SamePersonService } from './same-person.service.js';
import type { Sighting } from './sighting.js';

/** Makes a caller of the provider's verified claims. What four eyes needs is added here, where no `ClaimMapping` can lose it. */
@Injectable()
export class ProviderCallersService {
  constructor(
    private readonly settings: OidcSettings,
    private readonly mapping: ClaimMapping,
    private readonly samePerson: SamePersonService,
    private readonly people: ProviderPeopleService,
    private readonly log: RefusalLogService,
    private readonly clock: Clock,
  ) {}

  /** For a browser's login or a bearer token. A person is remembered, and a refusal is logged. */
  async admit(claims: Claims, occasion: 'login' | 'token'): Promise<Caller | undefined> {
    const caller = await this.mapping.callerOf(claims);
    const client = occasion === 'token' ? clientOf(claims, this.settings.usernameClaim) : undefined;
    if (!caller) this.logRefusal(claims, occasion, client);
    if (client !== undefined) {
      const knownAs = [...(caller?.knownAs ?? []), ...idsOf(claims)];
      return caller && { ...caller, kind: caller.kind === 'person' ? 'token' : caller.kind, knownAs };
    }
    if (!caller || caller.kind === 'person')
      await this.people.note(await this.sightingOf(claims, caller), occasion);
    return caller && this.samePerson.complete(caller, this.cluesOf(claims));
  }

  /** For a request in a session, whose claims are as old as its login. */
  async resume(claims: Claims): Promise<Caller | undefined> {
    const caller = await this.mapping.callerOf(claims);
    return caller && this.samePerson.complete(caller, this.cluesOf(claims));
  }

  nameOf(claims: Claims): string | undefined {
    return usernameOf(claims, this.settings.usernameClaim) ?? textOf(claims.sub);
  }

  private cluesOf(claims: Claims): Required<Clues> {
    const { usernameClaim } = this.settings;
    return {
      accountIds: accountIdsOf(claims, usernameClaim),
      names: [...idsOf(claims), ...namesOf(claims, usernameClaim)],
    };
  }

  private async sightingOf(claims: Claims, caller: Caller | undefined): Promise<Sighting> {
    const clues = this.cluesOf(claims);
    const { accountIds } = clues;
    const now = this.clock.now().getTime();
    const issuedAt = new Date(typeof claims.iat === 'number' ? Math.min(claims.iat * 1000, now) : now);
    if (!caller) return { accountIds, knownAs: clues.names, access: null, issuedAt };
    const { name, identity, roles, restrictions } = caller;
    const groups = groupsOf(claims, this.settings.rolesClaim);
    const mappedRoles = rolesFor(groups, this.settings.roles);
    return {
      accountIds,
      knownAs: await this.samePerson.namesOf(caller, clues),
      email: textOf(caller.email) ?? textOf(claims.email),
      access: { name, identity, roles, restrictions, groups, mappedRoles },
      issuedAt,
    };
  }

  private logRefusal(claims: Claims, occasion: string, client: string | undefined): void {
    const reason = noAccessReason(claims, this.settings);
    const name = client === undefined ? this.nameOf(claims) : `client:${client}`;
    this.log.write(reason, `The ${occasion} of ${JSON.stringify(name ?? '')} was refused. ${reason}`);
  }
}
