import { Module } from '@nestjs/common';
import { CalendarModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { InventoryModule } from '../definitions/inventory/inventory.module.js';
import { PermissionsModule } from '../definitions/permissions/permissions.module.js';
import { JudgingModule } from '../evaluation/judging/judging.module.js';
import { ResultsModule } from '../evaluation/results/results.module.js';
import { CoverageService } from './coverage.service.js';
import { ExplainController } from './explain.controller.js';
import { ExplainService } from './explain.service.js';
import { StructureReadingsService } from './structure-readings.service.js';

/** Explains a place, and finds the places that no limit covers. */
@Module({
  imports: [PermissionsModule, CubeModule, CalendarModule, InventoryModule, ResultsModule, JudgingModule],
  controllers: [ExplainController],
  providers: [ExplainService, CoverageService, StructureReadingsService],
})
export class ReportsModule {}
