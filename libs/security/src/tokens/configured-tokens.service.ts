import { timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import type { Caller } from '../callers/caller.js';
import { identitiesOf, identityOf } from '../callers/identity.js';
import { digestOf } from '../secrets.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { PeopleService } from '../users/people.service.js';
import { indexPeople } from '../users/user-directory.js';
import { BriefCache } from './brief-cache.js';
import { TOKEN_PREFIX } from './token-caller.js';

export interface ConfiguredToken {
  readonly name: string;
  /** Under which its last use is kept. */
  readonly key: string;
  readonly digest: Buffer;
  readonly roles: readonly string[];
  readonly owner?: string;
  readonly identity: string;
  readonly expiresAt: Date | null;
}

/** The API tokens of `security.api-tokens`. */
@Injectable()
export class ConfiguredTokensService {
  readonly all: readonly ConfiguredToken[];
  private readonly ownersIdentities: BriefCache<string[]>;

  constructor(
    settings: SecuritySettings,
    private readonly people: PeopleService,
    private readonly clock: Clock,
  ) {
    this.ownersIdentities = new BriefCache(clock);
    const personNamed = indexPeople(
      Object.entries(settings.users).map(([name, user]) => ({ name, ...user })),
    );
    this.all = Object.entries(settings.apiTokens).map(
      ([name, { token, tokenHash, roles, owner, expiresAt }]) => ({
        name,
        key: `configured:${name}`,
        digest: token ? digestOf(token) : Buffer.from(tokenHash ?? '', 'hex'),
        roles,
        owner,
        identity: owner ? identityOf(personNamed(owner)?.name ?? owner) : TOKEN_PREFIX + name,
        expiresAt: expiresAt ? new Date(expiresAt) : null,
      }),
    );
  }

  withDigest(digest: Buffer): ConfiguredToken | undefined {
    // Each one is compared, so that the time taken does not tell which matched.
    return this.all.filter((each) => timingSafeEqual(each.digest, digest))[0];
  }

  hasExpired({ expiresAt }: ConfiguredToken): boolean {
    return expiresAt !== null && expiresAt <= this.clock.now();
  }

  async callerOf({ name, identity, roles, owner }: ConfiguredToken): Promise<Caller> {
    const caller: Caller = { name, kind: 'token', identity, roles };
    if (!owner) return caller;
    const knownAs = await this.ownersIdentities.get(owner, async () => {
      const person = await this.people.find(owner);
      return identitiesOf({ identity: owner, knownAs: person && identitiesOf(person.caller) });
    });
    return { ...caller, knownAs };
  }
}
