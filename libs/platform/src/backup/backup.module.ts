import { Module } from '@nestjs/common';
import { DatabaseModule } from '../database/database.module.js';
import { SharedFilesModule } from '../shared-files/shared-files.module.js';
import { BackupRequestsService } from './backup-requests.service.js';
import { BackupsService } from './backups.service.js';

@Module({
  imports: [DatabaseModule, SharedFilesModule],
  providers: [BackupRequestsService, BackupsService],
  exports: [BackupsService],
})
export class BackupModule {}
