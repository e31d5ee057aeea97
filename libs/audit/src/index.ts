export { auditLibrary } from './audit.library.js';
export { AuditModule } from './audit.module.js';
export {
  /** @deprecated Use AuditVerifierService. */
  AuditVerifierService as AuditVerifier,
  type Verification,
} from './chain/audit-verifier.service.js';
export { ChainedAuditTrail } from './chain/chained-audit-trail.js';
export { AuditCondition, AuditVisibility, type BindValue } from './reading/audit-visibility.js';
