// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { FactPlacementService, type NewFacts, type Placement } from './members/fact-placement.service.js';
export { KnownMembersService, type UnknownMembers } from './members/known-members.service.js';
export { nearestAmong, plainSpelling } from './members/nearest-member.js';
export { CubeModule } from './cube.module.js';
export { CaptionsService } from './captions/captions.service.js';
export { FactBatchesService } from './batches/fact-batches.service.js';
export { FactStatesService } from './facts/fact-states.service.js';
export { CubeMeasuresService } from './measures/cube-measures.service.js';
export { MemberOrderService } from './members/member-order.service.js';
export { CubeRestrictionsService } from './model/cube-restrictions.service.js';
