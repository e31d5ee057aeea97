import { Module } from '@nestjs/common';
import { CalendarModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { InventoryModule } from '../definitions/inventory/inventory.module.js';
import { PermissionsModule } from '../definitions/permissions/permissions.module.js';
import { VersionsModule } from '../definitions/versions/versions.module.js';
import { JudgingModule } from '../evaluation/judging/judging.module.js';
import { ResultsModule } from '../evaluation/results/results.module.js';
import { CoverageService } from './coverage.service.js';
import { ExplainController } from './explain.controller.js';
import { ExplainService } from './explain.service.js';
import { RestatedDaysService } from './restated-days.service.js';
import { RestatementsController } from './restatements.controller.js';
import { RestatementsService } from './restatements.service.js';
import { StructureReadingsService } from './structure-readings.service.js';

/** Explains a place, finds the places that no limit covers, and shows what a backdated change would alter. */
@Module({
  imports: [
    VersionsModule,
    PermissionsModule,
    CubeModule,
    CalendarModule,
    InventoryModule,
    ResultsModule,
    JudgingModule,
  ],
  controllers: [ExplainController, RestatementsController],
  providers: [
    ExplainService,
    CoverageService,
    StructureReadingsService,
    RestatedDaysService,
    RestatementsService,
  ],
})
export class ReportsModule {}
