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
export { type FactValues, readFacts } from './facts/fact-values.js';
export type { Relation } from './facts/relation.js';
export { type LoadEvent, type LoadListener, LoadListeners, type LoadMode } from './loads/load-listeners.js';
export { resolveMeasure } from './model/build-measures.js';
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
export type { CellQuery, Cells, FactChoice, FactFilter, MeasureColumn } from './queries/cube-query.js';
export * from './scopes/index.js';
export { DefaultExtraLevels, type ExtraLevel, ExtraLevels } from './views/extra-levels.js';
export { DefaultFactBranches, type FactBranch, FactBranches } from './views/fact-branches.js';
export {
  DefaultFactViews,
  type FactView,
  FactViews,
  type RelationRequest,
  VIEW_NAMES,
  type ViewChoice,
  type ViewName,
  WEIGHT_COLUMN,
} from './views/fact-views.js';
