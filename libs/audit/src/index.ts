export { ChainedAuditTrail } from './chain/chained-audit-trail.js';
export { AuditCondition, AuditVisibility, type BindValue } from './reading/audit-visibility.js';
export * from './deprecated.js';
