// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export type { FactFile } from './facts/fact-file.js';
export { FactFilesService } from './facts/fact-files.service.js';
export type { FactFault } from './facts/fault-search.js';
export { FileSettings } from './files-settings.js';
export { filesLibrary } from './files.library.js';
export { FilesModule } from './files.module.js';
export { datePattern } from './patterns/date-pattern.js';
export { numberPattern } from './patterns/number-pattern.js';
export { type RecordFile, RecordFilesService, type ValuesOf } from './records/record-files.service.js';
export { type FileSample, type SampledColumn, sampleFile } from './samples/sample-file.js';
export { headersOf } from './tables/columns.js';
export type { Upload } from './uploads/receive-file.js';
export { UploadsService } from './uploads/uploads.service.js';
export { defuseFormula, looseName } from './values/cell-text.js';
export { csvChunks, csvLine } from './writing/csv-text.js';
export { csvDownload, download, safeFileName } from './writing/download.js';
