export { securityLibrary } from './security.library.js';
export { demand, may, type Permission } from './access/permission.js';
export { Restrictions } from './access/restrictions.js';
export { CurrentCaller, Permit, Public } from './access/route-access.js';
export { type Caller, SYSTEM_CALLER } from './callers/caller.js';
export { identityOf } from './callers/identity.js';
export { DefaultUserDirectory, hashPassword } from './users/default-user-directory.js';
export { callerOf, type User, UserDirectory } from './users/user-directory.js';
