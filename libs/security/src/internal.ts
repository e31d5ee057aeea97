// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { identitiesOf, identityOf } from './callers/identity.js';
export { securityLibrary } from './security.library.js';
export { HeldRolesService } from './users/held-roles.service.js';
export { PeopleService, type Person } from './users/people.service.js';
export { AccessRules } from './access/access-rules.js';
export { MATCH_MODES } from './access/limit-rule.js';
export { builtInRoleFaults, undeclaredRoles, unknownOwners } from './roles/configured-roles.js';
export { KnownRolesService } from './roles/known-roles.service.js';
export { roleOfGroup, RoleSources } from './roles/role-sources.js';
export { SecuritySettings } from './settings/security-settings.js';
export { ApiTokensService } from './tokens/api-tokens.service.js';
export { TOKEN_STATUSES, type TokenStatus } from './tokens/token-state.js';
export { OidcSettings } from './settings/oidc-settings.js';
export { PERMISSIONS } from './callers/permission.js';
export { Entitlements, type ServerAccess } from './entitlements/entitlements.dto.js';
export { EntitlementsService } from './entitlements/entitlements.service.js';
export { type LoadTarget, LoadTargets } from './entitlements/load-targets.js';
