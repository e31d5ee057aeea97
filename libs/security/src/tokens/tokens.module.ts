import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { ServerKeyModule } from '../server-key/server-key.module.js';
import { UsersModule } from '../users/users.module.js';
import { AccessTokensService } from './access-tokens.service.js';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { ApiTokensService } from './api-tokens.service.js';
import { ConfiguredTokensService } from './configured-tokens.service.js';
import { TokenChecks } from './token-checks.js';
import { TokenEndingsJob } from './token-endings.job.js';
import { TokenEndingsService } from './token-endings.service.js';
import { TokenIssuersService } from './token-issuers.service.js';
import { TokenTermsService } from './token-terms.service.js';
import { TokenUsesRepository } from './token-uses.repository.js';
import { TokenUsesService } from './token-uses.service.js';

@Module({
  imports: [AccessModule, ServerKeyModule, UsersModule],
  providers: [
    AccessTokensService,
    ApiTokensRepository,
    ApiTokensService,
    ConfiguredTokensService,
    TokenChecks,
    TokenEndingsJob,
    TokenEndingsService,
    TokenIssuersService,
    TokenTermsService,
    TokenUsesRepository,
    TokenUsesService,
  ],
  exports: [
    AccessTokensService,
    ApiTokensRepository,
    ApiTokensService,
    TokenChecks,
    TokenEndingsService,
    TokenIssuersService,
    TokenTermsService,
    TokenUsesService,
  ],
})
export class TokensModule {}
