export { signOffLibrary } from './sign-off.library.js';
export type { EvidenceStatement, EvidenceTotals } from './evidence/evidence-format.js';
export { type EvidenceVerdict, verifyEvidence } from './evidence/verify-evidence.js';
