import { Module } from '@nestjs/common';
import { RolesModule } from '../roles/roles.module.js';
import { TokensModule } from '../tokens/tokens.module.js';
import { ApiTokensController } from './api-tokens.controller.js';
import { TokenChangesService } from './token-changes.service.js';
import { TokenOrdersService } from './token-orders.service.js';

/** It stands apart from `TokensModule`, which signing in needs, because the known roles depend on signing in. */
@Module({
  imports: [RolesModule, TokensModule],
  controllers: [ApiTokensController],
  providers: [TokenChangesService, TokenOrdersService],
})
export class TokenIssuingModule {}
