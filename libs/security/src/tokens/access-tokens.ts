import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import { Clock } from 'countersign/platform/internal';
import type { Request } from 'express';
import { type JWTPayload, SignJWT } from 'jose';
import passport from 'passport';
import { ExtractJwt, Strategy } from 'passport-jwt';
import type { Caller } from '../callers/caller.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { callerOf, type User, UserDirectory } from '../users/user-directory.js';
import { ServerKey } from './server-key.js';

const ALGORITHM = 'HS256';

/** Our own JWTs. One names its user and nothing more: the roles are read from the directory on each request. */
@Injectable()
export class AccessTokens extends PassportStrategy(Strategy, 'countersign-jwt') {
  constructor(
    private readonly settings: SecuritySettings,
    private readonly key: ServerKey,
    private readonly users: UserDirectory,
    private readonly clock: Clock,
  ) {
    super({
      jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(),
      // A key object spares jsonwebtoken from parsing the secret on every request.
      secretOrKey: key.signing as unknown as Buffer,
      algorithms: [ALGORITHM],
      issuer: settings.jwt.issuer,
      audience: settings.jwt.audience,
      // `validate` checks it by the injected clock, and refuses a token that has none.
      ignoreExpiration: true,
    });
  }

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

  /** The caller whom the request's bearer token names, if it is a valid one of ours. */
  identify(request: Request): Promise<Caller | undefined> {
    return new Promise((resolve, reject) => {
      const done = (error: Error | null, caller?: Caller | false): void =>
        error ? reject(error) : resolve(caller || undefined);
      const run = passport.authenticate(this, { session: false }, done) as (...all: unknown[]) => void;
      run(request, request.res, reject);
    });
  }

  async validate({ sub, exp, stamp }: JWTPayload): Promise<Caller | false> {
    const isCurrent = typeof exp === 'number' && exp * 1000 > this.clock.now().getTime();
    const user = isCurrent && typeof sub === 'string' && (await this.users.find(sub));
    return user && stamp === this.key.stampOf(user) ? callerOf(user) : false;
  }
}
