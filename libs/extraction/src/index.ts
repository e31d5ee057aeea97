export { extractionLibrary } from './extraction.library.js';
export { readOrderFile } from './orders/order-file.js';
export {
  ExtractionProcedure,
  ExtractionProcedures,
  type PreparedProcedure,
  type ProcedureSetting,
} from './procedures/extraction-procedures.js';
export { ExtractionTasks } from './tasks/extraction-tasks.js';
export { OrderSubmissions } from './tasks/order-submissions.js';
export type { ExtractFile, ExtractionTask } from './tasks/task-status.js';
export { DefaultTemplateSource, TemplateSource } from './templates/template-source.js';
export { ExtractionModule } from './extraction.library.js';
