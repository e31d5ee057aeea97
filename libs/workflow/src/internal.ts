// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { ActionRequest } from './api/action.dto.js';
export { ActionsService } from './api/actions.service.js';
export { CandidateGroupsService } from './api/candidate-groups.service.js';
export { EditorsService } from './api/editors.service.js';
export { WorkflowsService } from './api/workflows.service.js';
export { ProcessCatalogService } from './definitions/process-catalog.service.js';
export { readProcesses } from './definitions/process-files.js';
export { ActiveDelegationsService } from './delegations/active-delegations.service.js';
export { Delegation } from './delegations/delegation.dto.js';
export { countingAs } from './delegations/delegation.js';
export type { EditedStep, GivenApproval, Requirements } from './extensions/subject-types.js';
export { isAmong, mayBeAmong } from './instances/same-person.js';
export { workflowLibrary } from './workflow.library.js';
export { groupsInFiles } from './groups/groups-in-files.js';
export { ProcessGroupsModule } from './groups/process-groups.module.js';
export { ProcessGroupsService } from './groups/process-groups.service.js';
