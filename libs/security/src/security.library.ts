import { Module } from '@nestjs/common';
import { FilesModule } from 'countersign/files/internal';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { HttpPipeline, type Library, UnitOfWork } from 'countersign/platform/internal';
import { AccessGuard } from './access/access.guard.js';
import { Restrictions } from './access/restrictions.js';
import { RouteCatalogue } from './access/route-catalogue.js';
import { BuiltInChains } from './chains/built-in-chains.js';
import { DefaultHumanToMachineSecurityDsl } from './chains/default-human-dsl.js';
import { DefaultMachineToMachineSecurityDsl } from './chains/default-machine-dsl.js';
import { Gate } from './chains/gate.js';
import { SecurityChains } from './chains/security-chains.js';
import { HumanToMachineSecurityDsl, MachineToMachineSecurityDsl } from './chains/security-dsl.js';
import { MetricsController } from './http/metrics.controller.js';
import { RequestMetrics } from './http/request-metrics.js';
import { securityMiddleware } from './http/security-middleware.js';
import { IdempotencyInterceptor } from './idempotency/idempotency.interceptor.js';
import { KeyClaims } from './idempotency/key-claims.js';
import { RequestIdentities } from './idempotency/request-identity.js';
import { ClaimMapping, DefaultClaimMapping } from './oidc/claim-mapping.js';
import { CodeFlow } from './oidc/code-flow.js';
import { IdentityProvider } from './oidc/identity-provider.js';
import { OidcSettings } from './oidc/oidc-settings.js';
import { OidcController } from './oidc/oidc.controller.js';
import { securityMigrations } from './security-migrations.js';
import { Cookies } from './sessions/cookies.js';
import { Sessions } from './sessions/sessions.js';
import { checkSecurity } from './settings/check-security.js';
import { SecuritySettings } from './settings/security-settings.js';
import { AuthController } from './sign-in/auth.controller.js';
import { LoginPageController } from './sign-in/login-page.controller.js';
import { LoginThrottle } from './sign-in/login-throttle.js';
import { PasswordCheck } from './sign-in/password-check.js';
import { SignInMethods } from './sign-in/sign-in-methods.js';
import { SignInRecord } from './sign-in/sign-in-record.js';
import { AccessTokens } from './tokens/access-tokens.js';
import { ApiTokensController } from './tokens/api-tokens.controller.js';
import { ConfiguredTokens } from './tokens/configured-tokens.js';
import { IssuedTokens } from './tokens/issued-tokens.js';
import { ServerKey } from './tokens/server-key.js';
import { TokenChecks } from './tokens/token-checks.js';
import { DefaultUserDirectory } from './users/default-user-directory.js';
import { HeldRoles } from './users/held-roles.js';
import { UserDirectory } from './users/user-directory.js';

const offered = [HeldRoles, Restrictions, RouteCatalogue, SecurityChains, TokenChecks];
const neededByDefaults = [
  AccessTokens,
  ConfiguredTokens,
  IssuedTokens,
  PasswordCheck,
  IdentityProvider,
  Sessions,
];

@Module({
  imports: [FilesModule],
  controllers: [AuthController, LoginPageController, OidcController, ApiTokensController, MetricsController],
  providers: [
    {
      provide: ServerKey,
      inject: [SecuritySettings, UnitOfWork],
      useFactory: (...needs: Parameters<typeof ServerKey.open>) => ServerKey.open(...needs),
    },
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_INTERCEPTOR, useClass: IdempotencyInterceptor },
    BuiltInChains,
    CodeFlow,
    Cookies,
    Gate,
    KeyClaims,
    LoginThrottle,
    RequestIdentities,
    RequestMetrics,
    SignInMethods,
    SignInRecord,
    ...offered,
    ...neededByDefaults,
  ],
  exports: [ServerKey, ...offered, ...neededByDefaults],
})
export class SecurityModule {
  constructor(pipeline: HttpPipeline, gate: Gate, metrics: RequestMetrics) {
    pipeline.use(...securityMiddleware(gate, metrics));
  }
}

export const securityLibrary: Library = {
  name: 'security',
  module: SecurityModule,
  defaults: [
    { token: UserDirectory, useClass: DefaultUserDirectory },
    { token: ClaimMapping, useClass: DefaultClaimMapping },
    { token: MachineToMachineSecurityDsl, useClass: DefaultMachineToMachineSecurityDsl },
    { token: HumanToMachineSecurityDsl, useClass: DefaultHumanToMachineSecurityDsl },
  ],
  settings: [SecuritySettings, OidcSettings],
  migrations: securityMigrations,
  check: checkSecurity,
};
