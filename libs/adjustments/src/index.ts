export type { ValidationReport } from 'countersign/platform/internal';
export { AdjustmentsModule } from './adjustments.module.js';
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
export { overrideExecution } from './executions/built-in-kinds.js';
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
export { AdjustmentLedgerService } from './ledger/adjustment-ledger.service.js';
export { AdjustmentService, DefaultAdjustmentService } from './ledger/adjustment.service.js';
export type { AdjustmentTarget, TargetStatus } from './overlays/adjustment-target.js';
export { Drift, FieldTotal, FreezeSummary } from './overlays/freeze.dto.js';
export {
  AdjustmentConstraint,
  type AdjustmentOperation,
  DefaultAdjustmentConstraint,
} from './requests/adjustment-constraint.js';
export {
  AdjustmentValidationErrorHandler,
  DefaultAdjustmentValidationErrorHandler,
} from './requests/adjustment-error-handler.js';
export {
  AdjustmentValidator,
  DefaultAdjustmentValidator,
  type ProposedAdjustment,
} from './requests/adjustment-validator.js';
export {
  Adjustment,
  AdjustmentChange,
  AdjustmentQuery,
  AdjustmentRequest,
  type AdjustmentStatus,
} from './requests/adjustment.dto.js';
export * from './deprecated.js';
