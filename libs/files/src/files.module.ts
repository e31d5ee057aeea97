import { Module } from '@nestjs/common';
import { DataFolder, SharedFilesService } from 'countersign/platform/internal';
import { FactFilesService } from './facts/fact-files.service.js';
import { RecordFilesService } from './records/record-files.service.js';
import { UploadFolders } from './uploads/upload-folders.js';
import { UploadsService } from './uploads/uploads.service.js';
import { FileTemplates } from './writing/file-templates.js';

@Module({
  providers: [
    {
      provide: UploadFolders,
      useFactory: (data: DataFolder, shared: SharedFilesService) => UploadFolders.open(data, shared),
      inject: [DataFolder, SharedFilesService],
    },
    UploadsService,
    RecordFilesService,
    FactFilesService,
    FileTemplates,
  ],
  exports: [UploadsService, RecordFilesService, FactFilesService, FileTemplates],
})
export class FilesModule {}
