export { ProcessCatalog } from './definitions/process-catalog.js';
export { readProcesses } from './definitions/process-files.js';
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
export { DecisionButton, FormField, HistoryEntry, WorkflowDiagram, WorkflowStatus } from './http/answers.js';
export { type WorkflowRouteOptions, workflowRoutes } from './http/workflow-routes.js';
export type {
  Cause,
  Decision,
  Outcome,
  SignalTarget,
  Standing,
  StartTarget,
  StepOptions,
  Target,
} from './runtime/commands.js';
export { Workflows } from './runtime/workflows.js';
export { workflowLibrary } from './workflow.library.js';
