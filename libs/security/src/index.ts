export {
  type AccessAction,
  type AccessDecision,
  type AccessFilter,
  AccessPolicy,
  type AccessResource,
} from './access/access-policy.js';
export { AccessService } from './access/access.service.js';
export { DefaultAccessPolicy } from './access/default-access-policy.js';
export type { LimitRule, MatchMode, ScopeRule } from './access/limit-rule.js';
export type { Permission } from './callers/permission.js';
export { Restrictions } from './access/restrictions.js';
export { CurrentCaller, Permit, Public } from './access/route-access.js';
export { type DeclaredRoute, RouteCatalogue } from './access/route-catalogue.js';
export { type Caller, SYSTEM_CALLER } from './callers/caller.js';
export { DefaultHumanToMachineSecurityDsl } from './chains/default-human-dsl.js';
export { DefaultMachineToMachineSecurityDsl } from './chains/default-machine-dsl.js';
export {
  type ChainAccess,
  type ChainRule,
  SecurityChain,
  SecurityChains,
  type SecurityScope,
} from './chains/security-chains.js';
export {
  HumanToMachineSecurityDsl,
  MachineToMachineSecurityDsl,
  redirection,
  SecurityDsl,
} from './chains/security-dsl.js';
export { sameSecret } from './secrets.js';
export { SecurityModule } from './security.module.js';
export type { StrategyUser } from './strategies/strategy-user.js';
export { TokenCheck, TokenChecks } from './tokens/token-checks.js';
export { ClaimMapping, type Claims, DefaultClaimMapping } from './users/claim-mapping.js';
export { DefaultUserDirectory, hashPassword } from './users/default-user-directory.js';
export { callerOf, type User, UserDirectory } from './users/user-directory.js';
export * from './deprecated.js';
