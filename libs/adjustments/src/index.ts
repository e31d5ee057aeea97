export { adjustmentsLibrary } from './adjustments.library.js';
export type { AdjustmentTarget, TargetStatus } from './overlays/adjustment-target.js';
export { Drift, FieldTotal, FreezeSummary, type Seal, type SignedRows } from './overlays/freeze.dto.js';
export {
  type FreezeOptions,
  /** @deprecated Sign-off freezes its tasks. Use SignOffTasksService from countersign/sign-off. */
  FreezesService as Freezes,
} from './freezes/freezes.service.js';
export {
  Adjustment,
  AdjustmentChange,
  AdjustmentQuery,
  AdjustmentRequest,
  type AdjustmentStatus,
} from './requests/adjustment.dto.js';
export {
  AdjustmentLedgerService,
  /** @deprecated Use AdjustmentLedgerService. */
  AdjustmentLedgerService as Adjustments,
} from './ledger/adjustment-ledger.service.js';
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
export { AdjustmentService, DefaultAdjustmentService } from './ledger/adjustment.service.js';
export {
  /** @deprecated Use TaskAdjustmentsService.import from countersign/sign-off. */
  AdjustmentFilesService as AdjustmentFiles,
} from './requests/adjustment-files.service.js';
export {
  AdjustmentConstraint,
  type AdjustmentOperation,
  DefaultAdjustmentConstraint,
} from './requests/adjustment-constraint.js';
export {
  AdjustmentValidator,
  DefaultAdjustmentValidator,
  type ProposedAdjustment,
} from './requests/adjustment-validator.js';
export { AdjustmentsModule } from './adjustments.module.js';
export {
  AdjustmentValidationErrorHandler,
  DefaultAdjustmentValidationErrorHandler,
} from './requests/adjustment-error-handler.js';
export type { ValidationReport } from 'countersign/platform/internal';
