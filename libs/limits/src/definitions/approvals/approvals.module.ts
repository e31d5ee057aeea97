import { Module } from '@nestjs/common';
import { NotificationsModule } from 'countersign/notifications/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { DefinitionChecksModule } from '../checks/definition-checks.module.js';
import { InventoryModule } from '../inventory/inventory.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { VersionsModule } from '../versions/versions.module.js';
import { ApprovalQueueService } from './approval-queue.service.js';
import { LimitBarsService } from './limit-bars.service.js';
import { LimitChangesService } from './limit-changes.service.js';
import { LimitEndingsService } from './limit-endings.service.js';
import { ApplyLimitChange, DiscardLimitChange } from './limit.delegates.js';
import { LimitProcessesService } from './limit-processes.service.js';
import { LimitProposalsService } from './limit-proposals.service.js';
import { LimitSubject } from './limit.subject.js';
import { LimitWorkflowService } from './limit-workflow.service.js';
import { RejectionsService } from './rejections.service.js';

/** Takes each change to a limit through the workflow of its structure. */
@Module({
  imports: [
    VersionsModule,
    PermissionsModule,
    NotificationsModule,
    WorkflowModule,
    InventoryModule,
    DefinitionChecksModule,
  ],
  providers: [
    ApprovalQueueService,
    LimitChangesService,
    LimitProcessesService,
    LimitProposalsService,
    LimitWorkflowService,
    RejectionsService,
    LimitSubject,
    ApplyLimitChange,
    DiscardLimitChange,
    LimitBarsService,
    LimitEndingsService,
  ],
  exports: [ApprovalQueueService, LimitChangesService, LimitWorkflowService],
})
export class ApprovalsModule {}
