export { ReadingOptions } from './reading-options.dto.js';
export type { Column, Columns } from './tables/columns.js';
export { ApiFileBody } from './uploads/api-file-body.js';
export type { CsvCell } from './writing/csv-text.js';
export { type FileTemplate, FileTemplates } from './writing/file-templates.js';
export * from './deprecated.js';
