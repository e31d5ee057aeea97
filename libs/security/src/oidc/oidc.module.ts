import { Module } from '@nestjs/common';
import { ServerKeyModule } from '../server-key/server-key.module.js';
import { SessionsModule } from '../sessions/sessions.module.js';
import { UsersModule } from '../users/users.module.js';
import { CodeFlowService } from './code-flow.service.js';
import { IdentityProviderService } from './identity-provider.service.js';
import { OidcLoginService } from './oidc-login.service.js';
import { OidcController } from './oidc.controller.js';

@Module({
  imports: [ServerKeyModule, SessionsModule, UsersModule],
  controllers: [OidcController],
  providers: [CodeFlowService, IdentityProviderService, OidcLoginService],
  exports: [IdentityProviderService],
})
export class OidcModule {}
