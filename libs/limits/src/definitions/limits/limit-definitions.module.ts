import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { ApprovalsModule } from '../approvals/approvals.module.js';
import { DefinitionChecksModule } from '../checks/definition-checks.module.js';
import { InventoryModule } from '../inventory/inventory.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { SubmissionsModule } from '../submissions/submissions.module.js';
import { VersionsModule } from '../versions/versions.module.js';
import { LimitHistoryService } from './limit-history.service.js';
import { LimitPlannerService } from './limit-planner.service.js';
import { LimitRowsService } from './limit-rows.service.js';
import { LimitSubmissionsService } from './limit-submissions.service.js';
import { LimitWorkflowController } from './limit-workflow.controller.js';
import { LimitsController } from './limits.controller.js';
import { LimitsService } from './limits.service.js';

@Module({
  imports: [
    VersionsModule,
    SecurityModule,
    PermissionsModule,
    WorkflowModule,
    CubeModule,
    InventoryModule,
    SubmissionsModule,
    DefinitionChecksModule,
    ApprovalsModule,
  ],
  controllers: [LimitsController, LimitWorkflowController],
  providers: [
    LimitsService,
    LimitSubmissionsService,
    LimitPlannerService,
    LimitRowsService,
    LimitHistoryService,
  ],
  exports: [LimitsService, LimitSubmissionsService, LimitHistoryService],
})
export class LimitDefinitionsModule {}
