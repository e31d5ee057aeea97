import { Module } from '@nestjs/common';
import { CalendarModule, CurrentDayModule } from 'countersign/calendar/internal';
import { WorkflowModule } from 'countersign/workflow/internal';
import { InventoryModule } from '../inventory/inventory.module.js';
import { PermissionsModule } from '../permissions/permissions.module.js';
import { LimitDateGuards } from './limit-date-guards.js';
import { LimitVersionsRepository } from './limit-versions.repository.js';
import { LimitVersionsService } from './limit-versions.service.js';
import { ScheduledVersionsService } from './scheduled-versions.service.js';
import { TimelinesService } from './timelines.service.js';
import { VersionChecksService } from './version-checks.service.js';
import { VisibleVersionsRepository } from './visible-versions.repository.js';

const EXPORTED = [
  LimitDateGuards,
  LimitVersionsService,
  TimelinesService,
  VersionChecksService,
  VisibleVersionsRepository,
];

/** Which terms each limit has on which date. */
@Module({
  imports: [CalendarModule, CurrentDayModule, WorkflowModule, InventoryModule, PermissionsModule],
  providers: [...EXPORTED, LimitVersionsRepository, ScheduledVersionsService],
  exports: EXPORTED,
})
export class VersionsModule {}
