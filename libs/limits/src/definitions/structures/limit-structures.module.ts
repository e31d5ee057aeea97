import { Module } from '@nestjs/common';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { ApprovalsModule } from '../approvals/approvals.module.js';
import { DefinitionChecksModule } from '../checks/definition-checks.module.js';
import { InventoryModule } from '../inventory/inventory.module.js';
import { SubmissionsModule } from '../submissions/submissions.module.js';
import { LimitStructuresService } from './limit-structures.service.js';
import { StructureChangesService } from './structure-changes.service.js';
import { StructureChecksService } from './structure-checks.service.js';
import { StructureLifecycleService } from './structure-lifecycle.service.js';
import { StructurePlannerService } from './structure-planner.service.js';
import { StructureRightsService } from './structure-rights.service.js';
import { StructureSubmissionsService } from './structure-submissions.service.js';
import { StructuresController } from './structures.controller.js';

@Module({
  imports: [
    SecurityModule,
    CubeModule,
    InventoryModule,
    SubmissionsModule,
    DefinitionChecksModule,
    ApprovalsModule,
  ],
  controllers: [StructuresController],
  providers: [
    LimitStructuresService,
    StructureSubmissionsService,
    StructurePlannerService,
    StructureChecksService,
    StructureChangesService,
    StructureLifecycleService,
    StructureRightsService,
  ],
  exports: [LimitStructuresService, StructureSubmissionsService],
})
export class LimitStructuresModule {}
