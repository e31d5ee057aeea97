// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ auditLibrary } from './audit.library.js';
export {
  /** @deprecated */ AuditVerifierService as AuditVerifier,
  /** @deprecated */ type Verification,
} from './chain/audit-verifier.service.js';
