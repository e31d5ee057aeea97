// Released names that have a newer one, or that the manual does not describe. They keep working.
export type { /** @deprecated */ FactFile } from './facts/fact-file.js';
export {
  /** @deprecated */ FactFilesService as FactFiles,
  /** @deprecated */ type FactRequest,
} from './facts/fact-files.service.js';
export type { /** @deprecated */ FactFault } from './facts/fault-search.js';
export { /** @deprecated */ FileSettings } from './files-settings.js';
export { /** @deprecated */ filesLibrary } from './files.library.js';
export { /** @deprecated */ datePattern } from './patterns/date-pattern.js';
export { /** @deprecated */ numberPattern } from './patterns/number-pattern.js';
export {
  /** @deprecated */ type FileRecord,
  /** @deprecated */ type RecordFile,
  /** @deprecated */ RecordFilesService as RecordFiles,
  /** @deprecated */ type ValuesOf,
} from './records/record-files.service.js';
export {
  /** @deprecated */ type FileSample,
  /** @deprecated */ type SampledColumn,
  /** @deprecated */ sampleFile,
} from './samples/sample-file.js';
export { /** @deprecated */ headersOf } from './tables/columns.js';
export type { /** @deprecated */ Upload } from './uploads/receive-file.js';
export { /** @deprecated */ UploadsService as Uploads } from './uploads/uploads.service.js';
export { /** @deprecated */ defuseFormula, /** @deprecated */ looseName } from './values/cell-text.js';
export {
  /** @deprecated */ csvChunks,
  /** @deprecated */ csvLine,
  /** @deprecated */ type CsvRows,
} from './writing/csv-text.js';
export {
  /** @deprecated */ csvDownload,
  /** @deprecated */ download,
  /** @deprecated */ safeFileName,
} from './writing/download.js';
