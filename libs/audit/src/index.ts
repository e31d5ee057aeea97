export { auditLibrary } from './audit.library.js';
