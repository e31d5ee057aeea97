export { ExtractionModule } from './extraction.module.js';
export {
  ExtractionProcedure,
  ExtractionProcedures,
  type PreparedProcedure,
  type ProcedureSetting,
} from './procedures/extraction-procedures.js';
export { ExtractionTasksService } from './tasks/extraction-tasks.service.js';
export { OrderSubmissionsService } from './tasks/order-submissions.service.js';
export type { ExtractFile, ExtractionTask } from './tasks/task.dto.js';
export { DefaultTemplateSource, TemplateSource } from './templates/template-source.js';
export * from './deprecated.js';
