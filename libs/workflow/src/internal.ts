// For the other libraries alone. Nothing here is promised to customers.
export { CandidateGroups, type GroupCheck } from './forms/candidate-groups.js';
