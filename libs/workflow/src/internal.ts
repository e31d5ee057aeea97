// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { CandidateGroups, type GroupCheck } from './forms/candidate-groups.js';
export type { GivenApproval, Requirements } from './extensions/subject-types.js';
export { WorkflowCommands } from './runtime/workflow-commands.js';
export { WorkflowModule } from './workflow.library.js';
