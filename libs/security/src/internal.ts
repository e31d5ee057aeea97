// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { identityOf } from './callers/identity.js';
export { securityLibrary } from './security.library.js';
export { HeldRolesService } from './users/held-roles.service.js';
export { admit } from './access/admit.js';
