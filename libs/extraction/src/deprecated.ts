// Released names that have a newer one, or that the manual does not describe. They keep working.
export { /** @deprecated */ extractionLibrary } from './extraction.library.js';
export { /** @deprecated */ readOrderFile } from './orders/order-file.js';
export {
  /** @deprecated Use ExtractionTasksService. */ ExtractionTasksService as ExtractionTasks,
} from './tasks/extraction-tasks.service.js';
export {
  /** @deprecated Use OrderSubmissionsService. */ OrderSubmissionsService as OrderSubmissions,
} from './tasks/order-submissions.service.js';
