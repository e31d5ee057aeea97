import { Module } from '@nestjs/common';
import { AdjustmentsModule } from 'countersign/adjustments/internal';
import { SecurityModule } from 'countersign/security/internal';
import { DriftModule } from '../drift/drift.module.js';
import { EvidenceModule } from '../evidence/evidence.module.js';
import { ReviewModule } from '../review/review.module.js';
import { TaskCoreModule } from '../task-core/task-core.module.js';
import { ApprovalChecksService } from './approval-checks.service.js';
import { ApprovalListeners } from './approval-listeners.js';
import {
  ApproveTaskDelegate,
  ApproveUnadjustedTaskDelegate,
  ReopenTaskDelegate,
} from './approval.delegates.js';
import { FreezeTaskDelegate } from './freeze-task.delegate.js';
import { JudgeKpisDelegate } from './judge-kpis.delegate.js';
import { TaskApprovalService } from './task-approval.service.js';
import { TaskSubject } from './task.subject.js';

/** A task's way through its process: the service tasks, four eyes, and the checks before an approval. */
@Module({
  imports: [SecurityModule, AdjustmentsModule, TaskCoreModule, DriftModule, EvidenceModule, ReviewModule],
  providers: [
    TaskSubject,
    ApprovalChecksService,
    TaskApprovalService,
    ApprovalListeners,
    FreezeTaskDelegate,
    JudgeKpisDelegate,
    ApproveTaskDelegate,
    ApproveUnadjustedTaskDelegate,
    ReopenTaskDelegate,
  ],
  exports: [ApprovalListeners],
})
export class ApprovalModule {}
