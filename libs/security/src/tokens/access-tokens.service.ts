import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Clock } from 'countersign/platform/internal';
import { type JWTPayload, SignJWT } from 'jose';
import type { Caller } from '../callers/caller.js';
import { ServerKey } from '../server-key/server-key.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { callerOf, type User, UserDirectory } from '../users/user-directory.js';

export const ALGORITHM = 'HS256';

/** Our own JWTs. One names its user and nothing more: the roles are read from the directory on each request. */
@Injectable()
export class AccessTokensService {
  constructor(
    private readonly settings: SecuritySettings,
    private readonly key: ServerKey,
    private readonly users: UserDirectory,
    private readonly clock: Clock,
  ) {}

  async issue(user: User): Promise<{ token: string; expiresAt: string }> {
    const { issuer, audience, lifetime } = this.settings.jwt;
    const now = this.clock.now().getTime();
    const expiry = Math.ceil((now + lifetime) / 1000);
    const token = await new SignJWT({ stamp: this.key.stampOf(user) })
      .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
      .setSubject(user.name)
      .setIssuer(issuer)
      .setAudience(audience)
      .setIssuedAt(Math.floor(now / 1000))
      .setExpirationTime(expiry)
      .setJti(randomUUID())
      .sign(this.key.signing);
    return { token, expiresAt: new Date(expiry * 1000).toISOString() };
  }

  /** The caller whom a token's verified claims name, unless it has expired or the password has changed. */
  async identify({ sub, exp, stamp }: JWTPayload): Promise<Caller | undefined> {
    const isCurrent = typeof exp === 'number' && exp * 1000 > this.clock.now().getTime();
    const user = isCurrent && typeof sub === 'string' && (await this.users.find(sub));
    return user && stamp === this.key.stampOf(user) ? callerOf(user) : undefined;
  }
}
