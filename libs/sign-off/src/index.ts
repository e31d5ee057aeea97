export type {
  Adjustment,
  AdjustmentChange,
  AdjustmentQuery,
  AdjustmentRequest,
} from 'countersign/adjustments/internal';
export type { ValidationReport, Warned } from 'countersign/platform/internal';
export { TaskAdjustmentsService } from './adjusting/task-adjustments.service.js';
export { ApprovalListener, ApprovalListeners } from './approval/approval-listeners.js';
export type { Deadline } from './definitions/deadline.js';
export {
  DefaultSignOffDefinitionConstraint,
  type DefinitionCheck,
  SignOffDefinitionConstraint,
} from './definitions/definition-constraint.js';
export {
  DefaultSignOffDefinitionValidationErrorHandler,
  SignOffDefinitionValidationErrorHandler,
} from './definitions/definition-error-handler.js';
export {
  DefaultSignOffDefinitionService,
  SignOffDefinitionService,
} from './definitions/definition-storage.service.js';
export {
  DefaultSignOffDefinitionValidator,
  type DefinitionContext,
  type DefinitionUpdateContext,
  SignOffDefinitionValidator,
} from './definitions/definition-validator.js';
export type {
  DefinitionChange,
  DefinitionImportResult,
  DefinitionOptions,
  DefinitionQuery,
  DefinitionRequest,
} from './definitions/definition.dto.js';
export type { SignOffDefinition, StoredDefinition } from './definitions/definition.js';
export { SignOffDefinitionsService } from './definitions/sign-off-definitions.service.js';
export type { EvidenceStatement, EvidenceTotals } from './evidence/evidence-format.js';
export { type EvidenceVerdict, verifyEvidence } from './evidence/verify-evidence.js';
export {
  DefaultKpiSource,
  type EffectQuestion,
  KpiSource,
  type KpiTask,
  type KpiVerdict,
  type LimitEffect,
} from './kpis/kpi-source.js';
export type { TaskReview } from './review/review.dto.js';
export { SignOffModule } from './sign-off.module.js';
export type {
  SignOffTask,
  TaskAnswer,
  TaskCancellation,
  TaskDetail,
  TaskQuery,
  TaskReassignment,
} from './task-core/task.dto.js';
export { SignOffTasksService } from './tasks/sign-off-tasks.service.js';
export * from './deprecated.js';
