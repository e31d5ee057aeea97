export { joinLevelName, splitLevelName } from './level-name.js';
export { parseScope } from './parse-scope.js';
export { escapeMember, printScope } from './print-scope.js';
export { intersectScopes, scopeContains, scopesOverlap } from './scope-overlap.js';
export {
  admitsEverything,
  type Scope,
  scopeOfMembers,
  type ScopeTerm,
  sortScope,
  termAdmits,
} from './scope.js';
