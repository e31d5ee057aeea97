export type {
  DimensionBuilder,
  DimensionsBuilder,
  HierarchyBuilder,
  LevelBuilder,
} from './builder/dimensions-builder.js';
export {
  type CubeBuilder,
  type MeasureDefinition,
  type ServerBuilder,
  StartBuilding,
  type StoreBuilder,
} from './builder/start-building.js';
export {
  /** @deprecated Use CaptionsService. */ CaptionsService as Captions,
} from './captions/captions.service.js';
export { type Format, Formatter, Formatters } from './captions/formatters.js';
export { cubeLibrary } from './cube.library.js';
export {
  BATCH_COLUMN,
  type BatchId,
  type EngineColumn,
  type EngineTable,
  type ExportTarget,
  type FactEngine,
  type RunOptions,
  type TextColumns,
  type TextRow,
} from './engine/fact-engine.js';
export type { SqlDialect, TreeColumns } from './engine/sql-dialect.js';
export { type FactBranch, type FactValues, readFacts } from './facts/fact-values.js';
export { amountColumn, amountSource, type Relation, unionOf, WEIGHT_COLUMN } from './engine/relation.js';
export { type LoadEvent, LoadListener, LoadListeners, type LoadMode } from './loads/load-listeners.js';
export { resolveMeasure } from './model/build-measures.js';
export { reachedStores, treeFields } from './model/build-stores.js';
export { Catalogue } from './model/catalogue.js';
export { type FieldType, parseFieldType, printFieldType } from './model/field-type.js';
export {
  AS_OF_LEVEL,
  COUNT_MEASURE,
  type Cube,
  type Dimension,
  type Field,
  findField,
  type Hierarchy,
  identityOf,
  isAdditive,
  type Level,
  type Measure,
  NO_MEMBER,
  type Reference,
  type Server,
  type Store,
} from './model/model.js';
export { findLevel, fullLevelName, resolveLevel, resolveScope } from './model/resolve-names.js';
export type {
  CellQuery,
  Cells,
  FactChoice,
  FactFilter,
  FactQuery,
  Member,
  MemberQuery,
} from './queries/cube-query.js';
export * from './scopes/index.js';
export { DefaultExtraLevels, type ExtraLevel, ExtraLevels } from './model/extra-levels.js';
export { DefaultFactBranches, FactBranches } from './views/fact-branches.js';
export {
  DefaultFactViews,
  type FactView,
  FactViews,
  type RelationRequest,
  VIEW_NAMES,
  type ViewChoice,
  type ViewName,
} from './views/fact-views.js';
export {
  /** @deprecated Use FactBatchesService. */ FactBatchesService as FactBatches,
  type WrittenBatch,
} from './batches/fact-batches.service.js';
export { DuckDbEngine } from './engine/duckdb/duckdb-engine.js';
export { DefaultFactEngineFactory, FactEngineFactory } from './engine/fact-engine-factory.js';
export { FactEngines } from './engine/fact-engines.js';
export { collectRows } from './engine/text-rows.js';
export { type FactPart, FactState } from './facts/fact-state.js';
export {
  /** @deprecated Use FactStatesService. */ FactStatesService as FactStates,
} from './facts/fact-states.service.js';
export { splitUpserts } from './facts/store-rows.js';
export { liveFacts, type LiveOptions } from './facts/live-facts.js';
export { memberText, scopeColumns, scopeCondition } from './facts/scope-condition.js';
export {
  FactLoadsService,
  /** @deprecated Use FactLoadsService. */ FactLoadsService as FactLoads,
  type FileLoad,
  type LoadOrder,
  type ValuesLoad,
} from './loads/fact-loads.service.js';
export type { Load } from './loads/load.entity.js';
export {
  /** @deprecated Use CubeMeasuresService. */ CubeMeasuresService as CubeMeasures,
} from './measures/cube-measures.service.js';
export type { MeasureColumn } from './measures/derived-measures.js';
export { MeasureUser, MeasureUsers } from './measures/measure-users.js';
export { PostProcessor, type PostProcessorContext, PostProcessors } from './measures/post-processors.js';
export { CompositeKey, QueryCache } from './measures/query-cache.js';
export { MemberComparator, MemberComparators } from './members/member-comparators.js';
export {
  /** @deprecated Use MemberOrderService. */ MemberOrderService as MemberOrder,
} from './members/member-order.service.js';
export {
  CubeQueriesService,
  /** @deprecated Use CubeQueriesService. */ CubeQueriesService as CubeQueries,
} from './queries/cube-queries.service.js';
export {
  /** @deprecated Use CubeRestrictionsService. */ CubeRestrictionsService as CubeRestrictions,
} from './model/cube-restrictions.service.js';
export { withinDeadline } from './engine/query-deadline.js';
export { whenAbandoned } from './queries/when-abandoned.js';
export type { FactSnapshot } from './queries/fact-snapshot.js';
