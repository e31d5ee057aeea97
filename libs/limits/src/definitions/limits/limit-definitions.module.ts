import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule, workflowRoutes } from 'countersign/workflow/internal';
import { ApprovalsModule } from '../approvals/approvals.module.js';
import { DefinitionChecksModule } from '../checks/definition-checks.module.js';
import { InventoryModule } from '../inventory/inventory.module.js';
import { LIMIT } from '../inventory/limit.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { SubmissionsModule } from '../submissions/submissions.module.js';
import { LimitPlannerService } from './limit-planner.service.js';
import { LimitRowsService } from './limit-rows.service.js';
import { LimitSubmissionsService } from './limit-submissions.service.js';
import { LimitAnswer } from './limit.dto.js';
import { LimitsController } from './limits.controller.js';
import { LimitsService } from './limits.service.js';

@Module({
  imports: [
    SecurityModule,
    PermissionsModule,
    WorkflowModule,
    CubeModule,
    InventoryModule,
    SubmissionsModule,
    DefinitionChecksModule,
    ApprovalsModule,
  ],
  controllers: [
    LimitsController,
    workflowRoutes({ path: 'api/v1/limits', subjectType: LIMIT, answer: LimitAnswer, tag: 'Limits' }),
  ],
  providers: [LimitsService, LimitSubmissionsService, LimitPlannerService, LimitRowsService],
  exports: [LimitsService, LimitSubmissionsService],
})
export class LimitDefinitionsModule {}
