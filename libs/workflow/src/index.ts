export { workflowLibrary } from './workflow.library.js';
