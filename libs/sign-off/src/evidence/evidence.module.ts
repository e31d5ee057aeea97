import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import { KeysModule } from 'countersign/audit/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { ApprovalsRepository } from './approvals.repository.js';
import { ApprovalsService } from './approvals.service.js';
import { EvidenceContentsService } from './evidence-contents.service.js';
import { EvidenceExportJob } from './evidence-export.job.js';
import { EvidenceFilesService } from './evidence-files.service.js';
import { EvidenceController } from './evidence.controller.js';
import { EvidenceService } from './evidence.service.js';

/** What each approval signed, and the zip that proves it. */
@Module({
  imports: [KeysModule, WorkflowModule, AdjustmentsModule, TaskCoreModule],
  controllers: [EvidenceController],
  providers: [
    ApprovalsRepository,
    ApprovalsService,
    EvidenceService,
    EvidenceContentsService,
    EvidenceFilesService,
    EvidenceExportJob,
  ],
  exports: [ApprovalsRepository, ApprovalsService],
})
export class EvidenceModule {}
