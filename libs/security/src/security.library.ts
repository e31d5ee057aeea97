import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { type Library, UnitOfWork } from 'countersign/platform';
import { AccessGuard } from './access/access.guard.js';
import { Restrictions } from './access/restrictions.js';
import { securityMigrations } from './security-migrations.js';
import { SecuritySettings } from './settings/security-settings.js';
import { AuthController } from './sign-in/auth.controller.js';
import { AccessTokens } from './tokens/access-tokens.js';
import { ConfiguredTokens } from './tokens/configured-tokens.js';
import { ServerKey } from './tokens/server-key.js';
import { DefaultUserDirectory } from './users/default-user-directory.js';
import { UserDirectory } from './users/user-directory.js';

@Module({
  controllers: [AuthController],
  providers: [
    {
      provide: ServerKey,
      inject: [SecuritySettings, UnitOfWork],
      useFactory: (...needs: Parameters<typeof ServerKey.open>) => ServerKey.open(...needs),
    },
    { provide: APP_GUARD, useClass: AccessGuard },
    Restrictions,
    AccessTokens,
    ConfiguredTokens,
  ],
  exports: [Restrictions, ServerKey],
})
class SecurityModule {}

export const securityLibrary: Library = {
  name: 'security',
  module: SecurityModule,
  defaults: [{ token: UserDirectory, useClass: DefaultUserDirectory }],
  settings: [SecuritySettings],
  migrations: securityMigrations,
};
