// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { AuditVerifierService } from './chain/audit-verifier.service.js';
