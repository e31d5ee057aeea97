import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { OidcModule } from '../oidc/oidc.module.js';
import { ServerKeyModule } from '../server-key/server-key.module.js';
import { TokensModule } from '../tokens/tokens.module.js';
import { UsersModule } from '../users/users.module.js';
import { ApiTokenStrategy } from './api-token.strategy.js';
import { BasicStrategy } from './basic.strategy.js';
import { CustomStrategiesService } from './custom-strategies.service.js';
import { JwtStrategy } from './jwt.strategy.js';
import { OidcBearerStrategy } from './oidc-bearer.strategy.js';
import { StrategiesService } from './strategies.service.js';
import { UnknownTokensService } from './unknown-tokens.service.js';

@Module({
  imports: [DiscoveryModule, OidcModule, ServerKeyModule, TokensModule, UsersModule],
  providers: [
    ApiTokenStrategy,
    BasicStrategy,
    CustomStrategiesService,
    JwtStrategy,
    OidcBearerStrategy,
    StrategiesService,
    UnknownTokensService,
  ],
  exports: [StrategiesService],
})
export class StrategiesModule {}
