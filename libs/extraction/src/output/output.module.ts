import { Module } from '@nestjs/common';
import { OutputFolderService } from './output-folder.service.js';

@Module({ providers: [OutputFolderService], exports: [OutputFolderService] })
export class OutputModule {}
