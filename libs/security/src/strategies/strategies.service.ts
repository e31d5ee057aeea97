import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { Strategy } from 'passport';
import type { Caller } from '../callers/caller.js';
import { SamePersonService } from '../users/same-person.service.js';
import { ApiTokenStrategy } from './api-token.strategy.js';
import { BasicStrategy } from './basic.strategy.js';
import { CustomStrategiesService } from './custom-strategies.service.js';
import { JwtStrategy } from './jwt.strategy.js';
import { OidcBearerStrategy } from './oidc-bearer.strategy.js';
import { runStrategy } from './passport.js';
import { UnknownTokensService } from './unknown-tokens.service.js';

/** Asks our Passport strategies and then the customer's, until one knows the caller or throws. */
@Injectable()
export class StrategiesService {
  private readonly builtIn: readonly Strategy[];

  constructor(
    apiToken: ApiTokenStrategy,
    private readonly oidc: OidcBearerStrategy,
    jwt: JwtStrategy,
    basic: BasicStrategy,
    private readonly custom: CustomStrategiesService,
    private readonly samePerson: SamePersonService,
    private readonly unknown: UnknownTokensService,
  ) {
    this.builtIn = [apiToken, oidc, jwt, basic];
  }

  async authenticate(request: Request): Promise<Caller | undefined> {
    for (const strategy of this.builtIn) {
      const caller = (await runStrategy(strategy, request)) as Caller | undefined;
      // The provider's callers come complete, by their claims.
      if (caller) return strategy === this.oidc ? caller : this.samePerson.complete(caller);
    }
    const caller = await this.custom.authenticate(request);
    if (!caller) this.unknown.explain(request);
    return caller && this.samePerson.complete(caller);
  }
}
