// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { FactPlacement, type NewFacts, type Placement } from './members/fact-placement.js';
export { KnownMembers, type UnknownMembers } from './members/known-members.js';
export { nearestAmong, plainSpelling } from './members/nearest-member.js';
export { CubeModule } from './cube.library.js';
