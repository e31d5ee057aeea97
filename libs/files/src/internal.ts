// For the other libraries alone. Nothing here is promised to customers.
export * from './index.js';
export { FilesModule } from './files.module.js';
export { FactFilesService } from './facts/fact-files.service.js';
export { RecordFilesService } from './records/record-files.service.js';
export { UploadsService } from './uploads/uploads.service.js';
