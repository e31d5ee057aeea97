import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessModule } from '../access/access.module.js';
import { AccessGuard } from './access.guard.js';
import { AuthorizationService } from './authorization.service.js';
import { ApiChain, ConsoleChain, ObservabilityChain } from './built-in-chains.js';
import { SecurityChains } from './security-chains.js';

@Module({
  imports: [AccessModule],
  providers: [
    ApiChain,
    AuthorizationService,
    ConsoleChain,
    ObservabilityChain,
    SecurityChains,
    { provide: APP_GUARD, useClass: AccessGuard },
  ],
  exports: [AuthorizationService, SecurityChains],
})
export class ChainsModule {}
