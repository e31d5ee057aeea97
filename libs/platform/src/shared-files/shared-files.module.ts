import { Module } from '@nestjs/common';
import { DatabaseModule } from '../database/database.module.js';
import { SharedFilesService } from './shared-files.service.js';

@Module({ imports: [DatabaseModule], providers: [SharedFilesService], exports: [SharedFilesService] })
export class SharedFilesModule {}
