// Released names that have a newer one, or that the manual does not describe. They keep working.
export {
  /** @deprecated */ ProcessCatalogService as ProcessCatalog,
} from './definitions/process-catalog.service.js';
export { /** @deprecated */ readProcesses } from './definitions/process-files.js';
export { /** @deprecated */ workflowLibrary } from './workflow.library.js';
