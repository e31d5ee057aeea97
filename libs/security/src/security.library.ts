import type { Library } from 'countersign/platform/internal';
import { AccessPolicy } from './access/access-policy.js';
import { DefaultAccessPolicy } from './access/default-access-policy.js';
import { DefaultHumanToMachineSecurityDsl } from './chains/default-human-dsl.js';
import { DefaultMachineToMachineSecurityDsl } from './chains/default-machine-dsl.js';
import { HumanToMachineSecurityDsl, MachineToMachineSecurityDsl } from './chains/security-dsl.js';
import { IdempotencyKeyEntity } from './idempotency/idempotency-key.entity.js';
import { securityMigrations } from './security-migrations.js';
import { SecurityModule } from './security.module.js';
import { ServerKeyEntity } from './server-key/server-key.entity.js';
import { SessionEntity } from './sessions/session.entity.js';
import { checkSecurity } from './settings/check-security.js';
import { OidcSettings } from './settings/oidc-settings.js';
import { SecuritySettings } from './settings/security-settings.js';
import { ApiTokenEntity } from './tokens/api-token.entity.js';
import { tokenMigrations } from './tokens/token-migrations.js';
import { ClaimMapping, DefaultClaimMapping } from './users/claim-mapping.js';
import { DefaultUserDirectory } from './users/default-user-directory.js';
import { peopleMigration } from './users/people.migration.js';
import { ProviderPersonEntity } from './users/provider-person.entity.js';
import { UserDirectory } from './users/user-directory.js';

export const securityLibrary: Library = {
  name: 'security',
  module: SecurityModule,
  defaults: [
    { token: AccessPolicy, useClass: DefaultAccessPolicy },
    { token: UserDirectory, useClass: DefaultUserDirectory },
    { token: ClaimMapping, useClass: DefaultClaimMapping },
    { token: MachineToMachineSecurityDsl, useClass: DefaultMachineToMachineSecurityDsl },
    { token: HumanToMachineSecurityDsl, useClass: DefaultHumanToMachineSecurityDsl },
  ],
  settings: [SecuritySettings, OidcSettings],
  migrations: [...securityMigrations, ...tokenMigrations, peopleMigration],
  entities: [ApiTokenEntity, ProviderPersonEntity, IdempotencyKeyEntity, ServerKeyEntity, SessionEntity],
  check: checkSecurity,
};
