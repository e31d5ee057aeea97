import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { Clock } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { identityOf } from '../callers/identity.js';
import { digestOf } from '../secrets.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { ApiTokensService } from '../tokens/api-tokens.service.js';
import { indexPeople } from '../users/user-directory.js';
import { AuthorizationHeaderStrategy } from './authorization-header.strategy.js';
import { unregistered } from './passport.js';

/** The API tokens of `security.api-tokens`, and then those that administrators have issued. */
@Injectable()
export class ApiTokenStrategy extends unregistered(
  PassportStrategy(AuthorizationHeaderStrategy, 'countersign-api-token'),
) {
  private readonly configured: readonly { digest: Buffer; expiry: number; caller: Caller }[];

  constructor(
    settings: SecuritySettings,
    private readonly issued: ApiTokensService,
    private readonly clock: Clock,
  ) {
    super('api-token');
    const personNamed = indexPeople(
      Object.entries(settings.users).map(([name, user]) => ({ name, ...user })),
    );
    const personOf = (owner: string): string => identityOf(personNamed(owner)?.name ?? owner);
    this.configured = Object.entries(settings.apiTokens).map(
      ([name, { token, tokenHash, roles, owner, expiresAt }]) => ({
        digest: token ? digestOf(token) : Buffer.from(tokenHash ?? '', 'hex'),
        expiry: expiresAt ? Date.parse(expiresAt) : Infinity,
        caller: { name, kind: 'token', identity: owner ? personOf(owner) : `token:${name}`, roles },
      }),
    );
  }

  async validate(token: string): Promise<Caller | undefined> {
    const digest = digestOf(token);
    const [match] = this.configured.filter((each) => timingSafeEqual(each.digest, digest));
    return match && match.expiry > this.clock.now().getTime() ? match.caller : this.issued.identify(token);
  }
}
