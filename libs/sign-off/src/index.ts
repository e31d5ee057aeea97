export { TaskAdjustments } from './adjusting/task-adjustments.js';
export type { Deadline } from './definitions/deadline.js';
export {
  DefaultSignOffDefinitionConstraint,
  type DefinitionCheck,
  SignOffDefinitionConstraint,
} from './definitions/definition-constraint.js';
export {
  DefaultSignOffDefinitionService,
  SignOffDefinitionService,
} from './definitions/definition-service.js';
export {
  DefaultSignOffDefinitionValidator,
  type DefinitionContext,
  type DefinitionUpdateContext,
  SignOffDefinitionValidator,
} from './definitions/definition-validator.js';
export type { DefinitionRequest, SignOffDefinition, StoredDefinition } from './definitions/definition.js';
export { SignOffDefinitions } from './definitions/sign-off-definitions.js';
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
export { ServerPolling } from './servers/server-polling.js';
export { signOffLibrary } from './sign-off.library.js';
export { ApprovalListener, ApprovalListeners } from './tasks/approval-listeners.js';
export { type DriftedTask, SignOffTasks } from './tasks/sign-off-tasks.js';
export type { SignOffTask } from './tasks/task.js';
export { SignOffModule } from './sign-off.library.js';
