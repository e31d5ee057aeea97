// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ identityOf } from './callers/identity.js';
export { /** @deprecated */ securityLibrary } from './security.library.js';
export {
  /** @deprecated Use AccessService.demand, which asks the access policy. */ demand,
  /** @deprecated Use AccessService.may, which asks the access policy. */ may,
} from './callers/permission.js';
