export { auditLibrary } from './audit.library.js';
export { AuditVerifier, type Verification } from './chain/audit-verifier.js';
export { ChainedAuditTrail } from './chain/chained-audit-trail.js';
export { AuditCondition, AuditVisibility, type BindValue } from './reading/audit-visibility.js';
