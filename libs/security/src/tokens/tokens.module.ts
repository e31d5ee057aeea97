import { Module } from '@nestjs/common';
import { AccessModule } from '../access/access.module.js';
import { ServerKeyModule } from '../server-key/server-key.module.js';
import { AccessTokensService } from './access-tokens.service.js';
import { ApiTokensController } from './api-tokens.controller.js';
import { ApiTokensRepository } from './api-tokens.repository.js';
import { ApiTokensService } from './api-tokens.service.js';
import { TokenChecks } from './token-checks.js';

@Module({
  imports: [AccessModule, ServerKeyModule],
  controllers: [ApiTokensController],
  providers: [AccessTokensService, ApiTokensRepository, ApiTokensService, TokenChecks],
  exports: [AccessTokensService, ApiTokensService, TokenChecks],
})
export class TokensModule {}
