// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { limitsLibrary } from './limits.library.js';
export { configuredLimitRoles } from './roles/configured-limit-roles.js';
