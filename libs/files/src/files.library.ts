import { Module } from '@nestjs/common';
import { DataFolder, type Library, SharedFiles } from 'countersign/platform/internal';
import { FactFiles } from './facts/fact-files.js';
import { FileSettings } from './files-settings.js';
import { RecordFiles } from './records/record-files.js';
import { UploadFolders } from './uploads/upload-folders.js';
import { Uploads } from './uploads/uploads.js';
import { FileTemplates } from './writing/file-templates.js';

const services = [Uploads, RecordFiles, FactFiles, FileTemplates];

@Module({
  providers: [
    {
      provide: UploadFolders,
      useFactory: (data: DataFolder, shared: SharedFiles) => UploadFolders.open(data, shared),
      inject: [DataFolder, SharedFiles],
    },
    ...services,
  ],
  exports: services,
})
export class FilesModule {}

export const filesLibrary: Library = { name: 'files', module: FilesModule, settings: [FileSettings] };
