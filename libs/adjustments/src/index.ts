export { adjustmentsLibrary } from './adjustments.library.js';
export type { AdjustmentTarget, TargetStatus } from './freezes/adjustment-target.js';
export { Drift, FieldTotal, FreezeSummary, type Seal, type SignedRows } from './freezes/freeze-figures.js';
export { type FreezeOptions, Freezes } from './freezes/freezes.js';
export {
  Adjustment,
  AdjustmentChange,
  AdjustmentQuery,
  AdjustmentRequest,
  type AdjustmentStatus,
} from './ledger/adjustment.js';
export { Adjustments } from './ledger/adjustments.js';
export { AdjustmentExecutor, AdjustmentExecutors } from './executions/adjustment-executors.js';
export {
  type ExpectedInput,
  type InputConverter,
  type InputParser,
  type ParsedInputs,
  parseInput,
  scalarInputConverter,
} from './executions/adjustment-input.js';
export {
  type AdjustmentStep,
  inputReplacer,
  inputSpreader,
  inverter,
  scaler,
  type StepFact,
  type StepLocation,
  type StepRows,
  totalReplacer,
} from './executions/adjustment-steps.js';
export { addOnExecution, overrideExecution, scalingExecution } from './executions/built-in-kinds.js';
export { type Execution, execution, rollOver } from './executions/execution.js';
export {
  type InputRetriever,
  scalarInputRetriever,
  SCENARIO_INPUT,
  type ValueField,
  vectorInputRetriever,
} from './executions/input-retrievers.js';
export {
  inverseTagging,
  rollOverTagging,
  scaleTagging,
  type SourceTagger,
  sourceTagging,
  userInputSourceTagging,
} from './executions/source-tagging.js';
export { AdjustmentService, DefaultAdjustmentService } from './ledger/adjustment-service.js';
export { AdjustmentFiles } from './uploads/adjustment-files.js';
export {
  AdjustmentConstraint,
  type AdjustmentOperation,
  DefaultAdjustmentConstraint,
} from './validation/adjustment-constraint.js';
export {
  AdjustmentValidator,
  DefaultAdjustmentValidator,
  type ProposedAdjustment,
} from './validation/adjustment-validator.js';
export { AdjustmentsModule } from './adjustments.library.js';
