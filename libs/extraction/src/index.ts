export { extractionLibrary } from './extraction.library.js';
export { readOrderFile } from './orders/order-file.js';
export {
  ExtractionProcedure,
  ExtractionProcedures,
  type PreparedProcedure,
  type ProcedureSetting,
} from './procedures/extraction-procedures.js';
export {
  ExtractionTasksService,
  /** @deprecated Use ExtractionTasksService. */
  ExtractionTasksService as ExtractionTasks,
} from './tasks/extraction-tasks.service.js';
export {
  OrderSubmissionsService,
  /** @deprecated Use OrderSubmissionsService. */
  OrderSubmissionsService as OrderSubmissions,
} from './tasks/order-submissions.service.js';
export type { ExtractFile, ExtractionTask } from './tasks/task.dto.js';
export { DefaultTemplateSource, TemplateSource } from './templates/template-source.js';
export { ExtractionModule } from './extraction.module.js';
