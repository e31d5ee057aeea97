import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { Request } from 'express';
import type { JWTPayload } from 'jose';
import { Strategy } from 'passport-jwt';
import type { Caller } from '../callers/caller.js';
import { ServerKey } from '../server-key/server-key.js';
import { SecuritySettings } from '../settings/security-settings.js';
import { AccessTokensService, ALGORITHM } from '../tokens/access-tokens.service.js';
import { credentialsOf } from './authorization-header.strategy.js';
import { unregistered } from './passport.js';

/** Our own JWTs. */
@Injectable()
export class JwtStrategy extends unregistered(PassportStrategy(Strategy, 'countersign-jwt')) {
  constructor(
    { jwt }: SecuritySettings,
    key: ServerKey,
    private readonly tokens: AccessTokensService,
  ) {
    super({
      jwtFromRequest: (request: Request) => credentialsOf(request, 'bearer')?.match(/\S+/)?.[0] ?? null,
      // A key object spares jsonwebtoken from parsing the secret on every request.
      secretOrKey: key.signing as unknown as Buffer,
      algorithms: [ALGORITHM],
      issuer: jwt.issuer,
      audience: jwt.audience,
      // `validate` checks it by the injected clock, and refuses a token that has none.
      ignoreExpiration: true,
    });
  }

  validate(claims: JWTPayload): Promise<Caller | undefined> {
    return this.tokens.identify(claims);
  }
}
