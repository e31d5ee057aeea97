export type { FactFile } from './facts/fact-file.js';
export {
  /** @deprecated Use FactFilesService. */ FactFilesService as FactFiles,
  type FactRequest,
} from './facts/fact-files.service.js';
export type { FactFault } from './facts/fault-search.js';
export { FileSettings } from './files-settings.js';
export { filesLibrary } from './files.library.js';
export { datePattern } from './patterns/date-pattern.js';
export { numberPattern } from './patterns/number-pattern.js';
export { ReadingOptions } from './reading-options.dto.js';
export {
  type FileRecord,
  type RecordFile,
  /** @deprecated Use RecordFilesService. */ RecordFilesService as RecordFiles,
  type ValuesOf,
} from './records/record-files.service.js';
export { type FileSample, type SampledColumn, sampleFile } from './samples/sample-file.js';
export { type Column, type Columns, headersOf } from './tables/columns.js';
export { ApiFileBody } from './uploads/api-file-body.js';
export type { Upload } from './uploads/receive-file.js';
export {
  /** @deprecated Use UploadsService. */ UploadsService as Uploads,
} from './uploads/uploads.service.js';
export { defuseFormula, looseName } from './values/cell-text.js';
export { type CsvCell, csvChunks, csvLine, type CsvRows } from './writing/csv-text.js';
export { csvDownload, download, safeFileName } from './writing/download.js';
export { type FileTemplate, FileTemplates } from './writing/file-templates.js';
