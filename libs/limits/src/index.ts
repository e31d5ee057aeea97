export type { Roll } from 'countersign/calendar/internal';
export {
  DefaultValidationErrorHandler,
  type Failure,
  ValidationErrorHandler,
  type ValidationReport,
  type ValidationRun,
  Validator,
} from 'countersign/platform/internal';
export { DefaultLimitValidator } from './definitions/checks/default-limit-validator.js';
export {
  type LimitCandidate,
  LimitValidationErrorHandler,
  LimitValidator,
} from './definitions/checks/limit-validator.js';
export type { ShownLimit } from './definitions/checks/limit-views.service.js';
export type { LimitCounts, LimitFilter, LimitListQuery } from './definitions/inventory/limit-query.dto.js';
export type {
  Lifecycle,
  Limit,
  LimitDefinition,
  LimitType,
  LimitValues,
  Proposal,
  Rejection,
} from './definitions/inventory/limit.js';
export { LimitsRepository } from './definitions/inventory/limits.repository.js';
export type { StructureListQuery } from './definitions/inventory/structure-query.dto.js';
export type {
  KpiType,
  PollingFrequency,
  Structure,
  StructureDefinition,
} from './definitions/inventory/structure.js';
export { StructuresRepository } from './definitions/inventory/structures.repository.js';
export type { ShownStructure } from './definitions/inventory/visible-structures.repository.js';
export type { CreateLimitRequest, EditLimitRequest } from './definitions/limits/limit.dto.js';
export { LimitHistoryService } from './definitions/limits/limit-history.service.js';
export { LimitsService } from './definitions/limits/limits.service.js';
export { DataAccessRepository } from './definitions/permissions/data-access.repository.js';
export { DefaultLimitStructureValidator } from './definitions/structures/default-structure-validator.js';
export { LimitStructuresService } from './definitions/structures/limit-structures.service.js';
export {
  LimitStructureValidationErrorHandler,
  LimitStructureValidator,
  type StructureCandidate,
} from './definitions/structures/structure-validator.js';
export type {
  CreateStructureRequest,
  EditStructureRequest,
  WorkflowTypesAnswer,
} from './definitions/structures/structure.dto.js';
export {
  type DatedLimitChange,
  LimitDateGuard,
  LimitDateGuards,
} from './definitions/versions/limit-date-guards.js';
export type { LimitVersion } from './definitions/versions/visible-versions.repository.js';
export {
  type JudgedPlace,
  type JudgeRequest,
  LimitJudgeService,
} from './evaluation/judging/limit-judge.service.js';
export { LimitResultsService } from './evaluation/results/limit-results.service.js';
export type {
  EvaluationQuery,
  HistoryQuery,
  LatestResultQuery,
  LatestSummaryQuery,
  OverviewQuery,
  ResultQuery,
  SummaryQuery,
} from './evaluation/results/result-query.dto.js';
export type {
  EvaluationAnswer,
  EvaluationHeading,
  HistoryAnswer,
  OverviewAnswer,
  ResultAnswer,
  SummaryRow,
} from './evaluation/results/result.dto.js';
export { EvaluationRequestsService } from './evaluation/runs/evaluation-requests.service.js';
export {
  type ApprovedFigures,
  DefaultEvaluationWarnings,
  EvaluationWarnings,
} from './evaluation/runs/evaluation-warnings.js';
export { type EvaluationRequest, EvaluationsService } from './evaluation/runs/evaluations.service.js';
export { type IncidentEvent, IncidentListener, IncidentListeners } from './incidents/incident-listeners.js';
export {
  DefaultIncidentValidationErrorHandler,
  DefaultIncidentValidator,
  IncidentValidationErrorHandler,
  IncidentValidator,
} from './incidents/incident-validator.js';
export type {
  BreachRunAnswer,
  IncidentAnswer,
  IncidentCounts,
  IncidentFilterQuery,
  IncidentQuery,
} from './incidents/incident.dto.js';
export type { Incident, IncidentChange } from './incidents/incident.js';
export { IncidentsService } from './incidents/incidents.service.js';
export { LimitsModule } from './limits.module.js';
export { PreTradeChecksService } from './pre-trade/pre-trade-checks.service.js';
export type { PreTradeAnswer, PreTradeRequest } from './pre-trade/pre-trade.dto.js';
export type { ResultStatus } from './rules/judge-value.js';
export {
  DefaultUtilizationCalculator,
  UtilizationCalculator,
  type UtilizationInput,
} from './rules/utilization-calculator.js';
export * from './deprecated.js';
