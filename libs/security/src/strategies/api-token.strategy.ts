import { Injectable } from '@nestjs/common';
import { PassportStrategy } from '@nestjs/passport';
import type { Caller } from '../callers/caller.js';
import { ApiTokensService } from '../tokens/api-tokens.service.js';
import { AuthorizationHeaderStrategy } from './authorization-header.strategy.js';
import { unregistered } from './passport.js';

/** The API tokens of `security.api-tokens`, and then those that administrators have issued. */
@Injectable()
export class ApiTokenStrategy extends unregistered(
  PassportStrategy(AuthorizationHeaderStrategy, 'countersign-api-token'),
) {
  constructor(private readonly tokens: ApiTokensService) {
    super('api-token');
  }

  validate(token: string): Promise<Caller | undefined> {
    return this.tokens.identify(token);
  }
}
