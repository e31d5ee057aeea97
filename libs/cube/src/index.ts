export type {
  DimensionBuilder,
  DimensionsBuilder,
  HierarchyBuilder,
  LevelBuilder,
} from './builder/dimensions-builder.js';
export {
  type CubeBuilder,
  type FeedDefinition,
  type InboxRuleDefinition,
  type MeasureDefinition,
  type ServerBuilder,
  StartBuilding,
  type StoreBuilder,
} from './builder/start-building.js';
export { type Format, Formatter, Formatters } from './captions/formatters.js';
export { DefaultFactEngineFactory, FactEngineFactory } from './engine/fact-engine-factory.js';
export type {
  BatchId,
  EngineColumn,
  EngineTable,
  ExportTarget,
  FactEngine,
  RunOptions,
  TextColumns,
  TextRow,
} from './engine/fact-engine.js';
export type { Relation } from './engine/relation.js';
export type { SqlDialect, TreeColumns } from './engine/sql-dialect.js';
export type { Arrival, FactPart, FeedRecords } from './facts/fact-state.js';
export type { FactBranch, FactValues } from './facts/fact-values.js';
export {
  FactLoadsService,
  type FileLoad,
  type LoadOrder,
  type ValuesLoad,
} from './loads/fact-loads.service.js';
export { type LoadEvent, LoadListener, LoadListeners, type LoadMode } from './loads/load-listeners.js';
export type { Load } from './loads/load.entity.js';
export type { MeasureColumn } from './measures/derived-measures.js';
export { MeasureUser, MeasureUsers } from './measures/measure-users.js';
export { PostProcessor, type PostProcessorContext, PostProcessors } from './measures/post-processors.js';
export { CompositeKey, QueryCache } from './measures/query-cache.js';
export { MemberComparator, MemberComparators } from './members/member-comparators.js';
export { Catalogue } from './model/catalogue.js';
export { DefaultExtraLevels, type ExtraLevel, ExtraLevels } from './model/extra-levels.js';
export type { FieldType } from './model/field-type.js';
export type {
  Cube,
  Dimension,
  Feed,
  Field,
  Hierarchy,
  Level,
  Measure,
  Reference,
  Server,
  Store,
} from './model/model.js';
export { findLevel } from './model/resolve-names.js';
export { CubeQueriesService } from './queries/cube-queries.service.js';
export type {
  CellQuery,
  Cells,
  FactChoice,
  FactFilter,
  FactQuery,
  Member,
  MemberQuery,
} from './queries/cube-query.js';
export type { FactSnapshot } from './queries/fact-snapshot.js';
export { parseScope } from './scopes/parse-scope.js';
export { printScope } from './scopes/print-scope.js';
export type { Scope, ScopeTerm } from './scopes/scope.js';
export { DefaultFactBranches, FactBranches } from './views/fact-branches.js';
export {
  DefaultFactViews,
  type FactView,
  FactViews,
  type RelationRequest,
  type ViewChoice,
  type ViewName,
} from './views/fact-views.js';
export * from './deprecated.js';
