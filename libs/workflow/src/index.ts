export { type WorkflowRouteOptions, workflowRoutes } from './api/workflow.controller.js';
export type {
  Cause,
  Decision,
  Outcome,
  SignalTarget,
  Standing,
  StartTarget,
  StepOptions,
  Target,
} from './contract/commands.js';
export {
  DecisionButton,
  FormField,
  HistoryEntry,
  WorkflowDiagram,
  WorkflowStatus,
} from './contract/workflow.dto.js';
export { Workflows } from './contract/workflows.js';
export type { Variables, VariableValue } from './expressions/variables.js';
export { type FourEyesRules, SubjectType, SubjectTypes } from './extensions/subject-types.js';
export {
  type DelegateCall,
  type DelegateResult,
  WorkflowDelegate,
  WorkflowDelegates,
} from './extensions/workflow-delegates.js';
export {
  type ProcessEvent,
  type TaskEvent,
  WorkflowListener,
  WorkflowListeners,
} from './extensions/workflow-listeners.js';
export { WorkflowModule } from './workflow.module.js';
export * from './deprecated.js';
