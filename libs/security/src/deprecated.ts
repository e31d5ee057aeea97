// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ identityOf } from './callers/identity.js';
export { /** @deprecated */ securityLibrary } from './security.library.js';
