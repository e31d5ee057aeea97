import { Module } from '@nestjs/common';
import { CalendarModule } from 'countersign/calendar/internal';
import { InventoryModule } from './definitions/inventory/inventory.module.js';
import { LimitDefinitionsModule } from './definitions/limits/limit-definitions.module.js';
import { PermissionsModule } from './definitions/permissions/permissions.module.js';
import { LimitStructuresModule } from './definitions/structures/limit-structures.module.js';
import { UploadsModule } from './definitions/uploads/uploads.module.js';
import { VersionsModule } from './definitions/versions/versions.module.js';
import { JudgingModule } from './evaluation/judging/judging.module.js';
import { ResultsModule } from './evaluation/results/results.module.js';
import { EvaluationRunsModule } from './evaluation/runs/evaluation-runs.module.js';
import { IncidentsModule } from './incidents/incidents.module.js';
import { PreTradeModule } from './pre-trade/pre-trade.module.js';
import { ReportsModule } from './reports/reports.module.js';

/** From the bottom up: definitions, evaluation, incidents, and then checks and reports. Each uses only those before it. */
@Module({
  imports: [
    // Routes are matched in the order of their modules, and `limits/export` must come before `limits/:id`.
    UploadsModule,
    VersionsModule,
    PermissionsModule,
    InventoryModule,
    LimitStructuresModule,
    LimitDefinitionsModule,
    CalendarModule,
    ResultsModule,
    JudgingModule,
    EvaluationRunsModule,
    IncidentsModule,
    PreTradeModule,
    ReportsModule,
  ],
  exports: [
    PermissionsModule,
    InventoryModule,
    LimitStructuresModule,
    LimitDefinitionsModule,
    CalendarModule,
    ResultsModule,
    JudgingModule,
    EvaluationRunsModule,
    IncidentsModule,
    PreTradeModule,
    VersionsModule,
  ],
})
export class LimitsModule {}
