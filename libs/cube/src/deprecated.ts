// Released names that have a newer one, or that the manual does not describe. They keep working.
export {
  /** @deprecated */ FactBatchesService as FactBatches,
  /** @deprecated */ type WrittenBatch,
} from './batches/fact-batches.service.js';
export { /** @deprecated */ CaptionsService as Captions } from './captions/captions.service.js';
export { /** @deprecated */ cubeLibrary } from './cube.library.js';
export { /** @deprecated */ DuckDbEngine } from './engine/duckdb/duckdb-engine.js';
export { /** @deprecated */ BATCH_COLUMN } from './engine/fact-engine.js';
export { /** @deprecated */ FactEngines } from './engine/fact-engines.js';
export { /** @deprecated */ withinDeadline } from './engine/query-deadline.js';
export {
  /** @deprecated */ amountColumn,
  /** @deprecated */ amountSource,
  /** @deprecated */ unionOf,
  /** @deprecated */ WEIGHT_COLUMN,
} from './engine/relation.js';
export { /** @deprecated */ collectRows } from './engine/text-rows.js';
export { /** @deprecated */ FactState } from './facts/fact-state.js';
export { /** @deprecated */ FactStatesService as FactStates } from './facts/fact-states.service.js';
export { /** @deprecated */ readFacts } from './facts/fact-values.js';
export { /** @deprecated */ liveFacts, /** @deprecated */ type LiveOptions } from './facts/live-facts.js';
export {
  /** @deprecated */ memberText,
  /** @deprecated */ scopeColumns,
  /** @deprecated */ scopeCondition,
} from './facts/scope-condition.js';
export { /** @deprecated */ splitUpserts } from './facts/store-rows.js';
export {
  /** @deprecated Use FactLoadsService. */ FactLoadsService as FactLoads,
} from './loads/fact-loads.service.js';
export { /** @deprecated */ CubeMeasuresService as CubeMeasures } from './measures/cube-measures.service.js';
export { /** @deprecated */ MemberOrderService as MemberOrder } from './members/member-order.service.js';
export { /** @deprecated */ resolveMeasure } from './model/build-measures.js';
export { /** @deprecated */ reachedStores, /** @deprecated */ treeFields } from './model/build-stores.js';
export {
  /** @deprecated */ CubeRestrictionsService as CubeRestrictions,
} from './model/cube-restrictions.service.js';
export { /** @deprecated */ parseFieldType, /** @deprecated */ printFieldType } from './model/field-type.js';
export {
  /** @deprecated */ AS_OF_LEVEL,
  /** @deprecated */ COUNT_MEASURE,
  /** @deprecated */ findField,
  /** @deprecated */ identityOf,
  /** @deprecated */ isAdditive,
  /** @deprecated */ NO_MEMBER,
} from './model/model.js';
export {
  /** @deprecated */ fullLevelName,
  /** @deprecated */ resolveLevel,
  /** @deprecated */ resolveScope,
} from './model/resolve-names.js';
export {
  /** @deprecated Use CubeQueriesService. */ CubeQueriesService as CubeQueries,
} from './queries/cube-queries.service.js';
export { /** @deprecated */ whenAbandoned } from './queries/when-abandoned.js';
export { /** @deprecated */ joinLevelName, /** @deprecated */ splitLevelName } from './scopes/level-name.js';
export { /** @deprecated */ escapeMember } from './scopes/print-scope.js';
export {
  /** @deprecated */ intersectScopes,
  /** @deprecated */ scopeContains,
  /** @deprecated */ scopesOverlap,
} from './scopes/scope-overlap.js';
export {
  /** @deprecated */ admitsEverything,
  /** @deprecated */ scopeOfMembers,
  /** @deprecated */ sortScope,
  /** @deprecated */ termAdmits,
} from './scopes/scope.js';
export { /** @deprecated */ VIEW_NAMES } from './views/fact-views.js';
