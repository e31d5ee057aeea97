import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { identityOf } from '../callers/identity.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { indexPeople } from '../users/user-directory.js';
import { digestOf } from './secrets.js';

/** The API tokens of `security.api-tokens`. */
@Injectable()
export class ConfiguredTokens {
  private readonly tokens: readonly { digest: Buffer; expiry: number; caller: Caller }[];

  constructor(
    settings: SecuritySettings,
    private readonly clock: Clock,
  ) {
    const personNamed = indexPeople(
      Object.entries(settings.users).map(([name, user]) => ({ name, ...user })),
    );
    const personOf = (owner: string): string => identityOf(personNamed(owner)?.name ?? owner);
    this.tokens = Object.entries(settings.apiTokens).map(
      ([name, { token, tokenHash, roles, owner, expiresAt }]) => ({
        digest: token ? digestOf(token) : Buffer.from(tokenHash ?? '', 'hex'),
        expiry: expiresAt ? Date.parse(expiresAt) : Infinity,
        caller: { name, kind: 'token', identity: owner ? personOf(owner) : `token:${name}`, roles },
      }),
    );
  }

  identify(token: string): Caller | undefined {
    const digest = digestOf(token);
    const [match] = this.tokens.filter((each) => timingSafeEqual(each.digest, digest));
    return match && match.expiry > this.clock.now().getTime() ? match.caller : undefined;
  }
}
