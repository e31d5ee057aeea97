// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { auditLibrary } from './audit.library.js';
export { SignInsRepository } from './reading/sign-ins.repository.js';
export { thisOrLaterEntry } from './reading/later-entry.js';
