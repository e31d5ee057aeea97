import { Module } from '@nestjs/common';
import { AccessModule } from './access/access.module.js';
import { ChainsModule } from './chains/chains.module.js';
import { EntitlementsModule } from './entitlements/entitlements.module.js';
import { SecurityHttpModule } from './http/security-http.module.js';
import { IdempotencyModule } from './idempotency/idempotency.module.js';
import { OidcModule } from './oidc/oidc.module.js';
import { RolesModule } from './roles/roles.module.js';
import { ServerKeyModule } from './server-key/server-key.module.js';
import { SessionsModule } from './sessions/sessions.module.js';
import { SignInModule } from './sign-in/sign-in.module.js';
import { StrategiesModule } from './strategies/strategies.module.js';
import { TokenIssuingModule } from './token-issuing/token-issuing.module.js';
import { TokensModule } from './tokens/tokens.module.js';
import { UsersModule } from './users/users.module.js';

/** Knows each caller and guards each route. It also exports what the default classes of its tokens inject. */
@Module({
  imports: [
    AccessModule,
    ChainsModule,
    EntitlementsModule,
    IdempotencyModule,
    OidcModule,
    RolesModule,
    SecurityHttpModule,
    ServerKeyModule,
    SessionsModule,
    SignInModule,
    StrategiesModule,
    TokenIssuingModule,
    TokensModule,
    UsersModule,
  ],
  exports: [
    AccessModule,
    ChainsModule,
    EntitlementsModule,
    OidcModule,
    RolesModule,
    ServerKeyModule,
    SessionsModule,
    StrategiesModule,
    TokensModule,
    UsersModule,
  ],
})
export class SecurityModule {}
