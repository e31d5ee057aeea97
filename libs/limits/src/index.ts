export { limitsLibrary } from './limits.library.js';
export { DefaultLimitValidator } from './limits/default-limit-validator.js';
export { LimitReader } from './limits/limit-reader.js';
export {
  type LimitCandidate,
  LimitValidationErrorHandler,
  LimitValidator,
} from './limits/limit-validator.js';
export type {
  Lifecycle,
  Limit,
  LimitDefinition,
  LimitType,
  LimitValues,
  Proposal,
  Rejection,
} from './limits/limit.js';
export { DataAccess } from './permissions/data-access.js';
export { DefaultLimitStructureValidator } from './structures/default-structure-validator.js';
export { StructureReader } from './structures/structure-reader.js';
export {
  LimitStructureValidationErrorHandler,
  LimitStructureValidator,
  type StructureCandidate,
} from './structures/structure-validator.js';
export type { KpiType, PollingFrequency, Structure, StructureDefinition } from './structures/structure.js';
export { DefaultValidationErrorHandler, ValidationErrorHandler } from './validation/error-handler.js';
export type { ErrorPlace, Failure, ValidationReport, ValidationRun } from './validation/validation-run.js';
export { Validator } from './validation/validator.js';

export {
  /** @deprecated Use AsOfDateService, from countersign/calendar. */
  AsOfDateService as AsOfDate,
  type Roll,
} from 'countersign/calendar/internal';
export { EvaluationRequests } from './evaluation/evaluation-requests.js';
export {
  type ApprovedFigures,
  DefaultEvaluationWarnings,
  EvaluationWarnings,
} from './evaluation/evaluation-warnings.js';
export { type EvaluationRequest, Evaluations } from './evaluation/evaluations.js';
export { type JudgedPlace, type JudgeRequest, LimitJudge } from './evaluation/limit-judge.js';
export {
  DefaultIncidentValidationErrorHandler,
  DefaultIncidentValidator,
  type IncidentChange,
  IncidentValidationErrorHandler,
  IncidentValidator,
} from './incidents/incident-validator.js';
export type { ResultStatus } from './judging/judge-value.js';
export {
  DefaultUtilizationCalculator,
  UtilizationCalculator,
  type UtilizationInput,
} from './judging/utilization-calculator.js';
export { PreTradeChecks } from './pre-trade/pre-trade-checks.js';
export type { PreTradeAnswer, PreTradeRequest } from './pre-trade/pre-trade-shapes.js';
export type { EvaluationAnswer, ResultAnswer } from './results/result-answers.js';
export { LimitsModule } from './limits.library.js';
