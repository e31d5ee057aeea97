import { Injectable } from '@nestjs/common';
import { ControlsService, NotAllowedProblem } from 'countersign/platform/internal';
import { AccessService } from '../access/access.service.js';
import type { Caller } from '../callers/caller.js';
import { PeopleService } from '../users/people.service.js';
import type { Sponsor } from './api-token.entity.js';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { ConfiguredTokensService } from './configured-tokens.service.js';
import { callerOfToken, TOKEN_PREFIX } from './token-caller.js';
import { TokenChecks } from './token-checks.js';
import { TokenTermsService } from './token-terms.service.js';

const ISSUING = { type: 'route', method: 'POST', path: '/api/v1/api-tokens' } as const;
/** The most tokens in a line of which each answers for the next. It also stops a circle of rotations. */
const LONGEST_LINE = 10;

/** Says who has the right to issue a token, whether they are calling or not. */
@Injectable()
export class TokenIssuersService {
  constructor(
    private readonly access: AccessService,
    private readonly checks: TokenChecks,
    private readonly people: PeopleService,
    private readonly configured: ConfiguredTokensService,
    private readonly tokens: ApiTokensRepository,
    private readonly terms: TokenTermsService,
    private readonly controls: ControlsService,
  ) {}

  /** Refuses a caller who may not be given the secret of a token with these roles. */
  async admit(caller: Caller, roles: readonly string[]): Promise<Sponsor> {
    const refusal = this.refusalOf(caller, roles);
    if (refusal !== undefined) throw new NotAllowedProblem(refusal);
    const { name, kind } = caller;
    if (kind === 'token') {
      this.controls.refuseIfStrict(new NotAllowedProblem('Only a person may issue or rotate a token.'));
      const issued =
        name.startsWith(TOKEN_PREFIX) && (await this.tokens.findUnrevoked(name.slice(TOKEN_PREFIX.length)));
      return issued ? { name, tokenId: issued.id } : { name };
    }
    const fault = await this.faultOf({ name }, roles);
    if (fault !== undefined) {
      const reason = `A token lasts only while its issuer can be looked up and has the right to issue it. ${fault}`;
      this.controls.refuseIfStrict(new NotAllowedProblem(reason));
    }
    return { name };
  }

  /** Why the sponsor could not issue a token with these roles now, or nothing. Whoever cannot be looked up could not. */
  async faultOf(sponsor: Sponsor, roles: readonly string[], depth = 0): Promise<string | undefined> {
    const found = await this.lookUp(sponsor, depth);
    if (typeof found === 'string') return `${sponsor.name}, who answers for the token, ${found}.`;
    const caller = this.access.withRestrictions(found);
    const { allowed, reason } = this.access.decide(caller, 'administer', ISSUING);
    const refusal = allowed ? this.refusalOf(caller, roles) : reason;
    if (refusal === undefined) return undefined;
    return `${sponsor.name}, who answers for the token, has no right to issue it. ${refusal}`;
  }

  private refusalOf(issuer: Caller, roles: readonly string[]): string | undefined {
    if (this.access.isRestricted(issuer))
      return 'A caller with a cube restriction cannot issue tokens, which could see past it.';
    for (const check of this.checks.values()) {
      const reason = check(issuer, roles);
      if (reason !== undefined) return reason;
    }
    return undefined;
  }

  /** The sponsor as they would call now, or what has become of them. */
  private async lookUp({ name, tokenId }: Sponsor, depth: number): Promise<Caller | string> {
    const issued = tokenId && (await this.tokens.find(tokenId));
    if (issued) {
      const { status } = this.terms.stateOf(issued);
      if (status !== 'ACTIVE') return status === 'REVOKED' ? 'was revoked' : `has ${status.toLowerCase()}`;
      const hasEnded = depth >= LONGEST_LINE || (await this.faultOf(issued.sponsor, issued.roles, depth + 1));
      return hasEnded ? 'has nobody who answers for it in turn' : callerOfToken(issued);
    }
    const configured = this.configured.all.find((token) => token.name === name);
    if (configured)
      return this.configured.hasExpired(configured) ? 'has expired' : this.configured.callerOf(configured);
    const person = await this.people.find(name);
    return person?.caller ?? 'is not in the user directory, nor known from the identity provider';
  }
}
