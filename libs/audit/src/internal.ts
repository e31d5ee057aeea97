// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { auditLibrary } from './audit.library.js';
export { SignInsRepository } from './reading/sign-ins.repository.js';
export { thisOrLaterEntry } from './reading/later-entry.js';
export { KeptSignaturesService } from './keys/kept-signatures.service.js';
export { readPublicKeys } from './keys/key-files.js';
export { KeysModule } from './keys/keys.module.js';
export { judgeSignature, type Signer, signerOf } from './keys/signature.js';
export { SigningKeysService } from './keys/signing-keys.service.js';
export { verifyRecordFile } from './signed-record/verify-record-file.js';
