import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { Strategy } from 'passport';
import type { Caller } from '../callers/caller.js';
import { ApiTokenStrategy } from './api-token.strategy.js';
import { BasicStrategy } from './basic.strategy.js';
import { CustomStrategiesService } from './custom-strategies.service.js';
import { JwtStrategy } from './jwt.strategy.js';
import { OidcBearerStrategy } from './oidc-bearer.strategy.js';
import { runStrategy } from './passport.js';

/** Asks our Passport strategies and then the customer's, until one knows the caller or throws. */
@Injectable()
export class StrategiesService {
  private readonly builtIn: readonly Strategy[];

  constructor(
    apiToken: ApiTokenStrategy,
    oidc: OidcBearerStrategy,
    jwt: JwtStrategy,
    basic: BasicStrategy,
    private readonly custom: CustomStrategiesService,
  ) {
    this.builtIn = [apiToken, oidc, jwt, basic];
  }

  async authenticate(request: Request): Promise<Caller | undefined> {
    for (const strategy of this.builtIn) {
      const caller = await runStrategy(strategy, request);
      if (caller) return caller as Caller;
    }
    return this.custom.authenticate(request);
  }
}
