export { ChainedAuditTrail } from './chain/chained-audit-trail.js';
export type { SignatureVerdict } from './keys/signature.js';
export { AuditCondition, AuditVisibility, type BindValue } from './reading/audit-visibility.js';
export * from './deprecated.js';
