import { Module } from '@nestjs/common';
import { CalendarModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { InventoryModule } from '../inventory/inventory.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { VersionsModule } from '../versions/versions.module.js';
import { LimitChecksService } from './limit-checks.service.js';
import { LimitRemarksService } from './limit-remarks.service.js';
import { LimitViewsService } from './limit-views.service.js';
import { NamedGroupsService } from './named-groups.service.js';
import { RivalLimitsService } from './rival-limits.service.js';
import { TemporaryLimitsService } from './temporary-limits.service.js';
import { UnknownMembersService } from './unknown-members.service.js';

/** What refuses a proposed limit, and what its maker and its approver are warned of. */
@Module({
  imports: [
    VersionsModule,
    SecurityModule,
    WorkflowModule,
    CubeModule,
    CalendarModule,
    PermissionsModule,
    InventoryModule,
  ],
  providers: [
    LimitChecksService,
    LimitRemarksService,
    LimitViewsService,
    NamedGroupsService,
    RivalLimitsService,
    TemporaryLimitsService,
    UnknownMembersService,
  ],
  exports: [LimitChecksService, LimitViewsService, NamedGroupsService, TemporaryLimitsService],
})
export class DefinitionChecksModule {}
