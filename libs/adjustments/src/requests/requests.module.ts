import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { FilesModule } from 'countersign/files/internal';
import { SupportedModule } from '../supported/supported.module.js';
import { AdjustmentFilesService } from './adjustment-files.service.js';
import { AdjustmentPlansService } from './adjustment-plans.service.js';
import { AdjustmentValidationService } from './adjustment-validation.service.js';

/** Reads and validates requests for adjustments, from JSON and from files. */
@Module({
  imports: [CubeModule, FilesModule, SupportedModule],
  providers: [AdjustmentPlansService, AdjustmentValidationService, AdjustmentFilesService],
  exports: [AdjustmentPlansService, AdjustmentValidationService, AdjustmentFilesService],
})
export class RequestsModule {}
