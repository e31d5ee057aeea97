// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { FactBatchesService } from './batches/fact-batches.service.js';
export { CaptionsService } from './captions/captions.service.js';
export { cubeLibrary } from './cube.library.js';
export { CubeModule } from './cube.module.js';
export { DuckDbEngine } from './engine/duckdb/duckdb-engine.js';
export { BATCH_COLUMN } from './engine/fact-engine.js';
export { FactEngines } from './engine/fact-engines.js';
export { withinDeadline } from './engine/query-deadline.js';
export { amountColumn, amountSource, unionOf, WEIGHT_COLUMN } from './engine/relation.js';
export { collectRows } from './engine/text-rows.js';
export { FactState } from './facts/fact-state.js';
export { FactStatesService } from './facts/fact-states.service.js';
export { readFacts } from './facts/fact-values.js';
export { liveFacts } from './facts/live-facts.js';
export { memberText, scopeColumns, scopeCondition } from './facts/scope-condition.js';
export { splitUpserts } from './facts/store-rows.js';
export { StoresService } from './facts/stores.service.js';
export { type Delivery, deliveriesOf, type StandIn, withStandIns } from './feeds/deliveries.js';
export { feedScope } from './feeds/feed-scope.js';
export { LoadGuard, LoadGuards, type PendingLoad } from './loads/load-guards.js';
export { CubeMeasuresService } from './measures/cube-measures.service.js';
export { FactPlacementService, type NewFacts, type Placement } from './members/fact-placement.service.js';
export { KnownMembersService } from './members/known-members.service.js';
export { MemberOrderService } from './members/member-order.service.js';
export { nearestAmong, plainSpelling } from './members/nearest-member.js';
export { resolveMeasure } from './model/build-measures.js';
export { reachedStores, treeFields } from './model/build-stores.js';
export { CubeRestrictionsService } from './model/cube-restrictions.service.js';
export { printFieldType } from './model/field-type.js';
export {
  COUNT_MEASURE,
  feedField,
  findField,
  identityOf,
  isAdditive,
  NO_MEMBER,
  readsStore,
} from './model/model.js';
export { fullLevelName, resolveLevel, resolveScope } from './model/resolve-names.js';
export { whenAbandoned } from './queries/when-abandoned.js';
export { joinLevelName } from './scopes/level-name.js';
export { escapeMember } from './scopes/print-scope.js';
export { intersectScopes, scopeContains, scopesOverlap } from './scopes/scope-overlap.js';
export { admitsEverything, scopeOfMembers, sortScope, termAdmits } from './scopes/scope.js';
export { VIEW_NAMES } from './views/fact-views.js';
export { FEED_LEVEL } from './model/model.js';
