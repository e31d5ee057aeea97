import { Module } from '@nestjs/common';
import { CalendarModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { SecurityModule } from 'countersign/security/internal';
import { InventoryModule } from '../../definitions/inventory/inventory.module.js';
import { PermissionsModule } from '../../definitions/permissions/permissions.module.js';
import { EvaluationsRepository } from './evaluations.repository.js';
import { InputChangesRepository } from './input-changes.repository.js';
import { KeptBreachesRepository } from './kept-breaches.repository.js';
import { LimitResultsService } from './limit-results.service.js';
import { ReferenceLoadsRepository } from './reference-loads.repository.js';
import { RestatedBreachesService } from './restated-breaches.service.js';
import { ResultHistoryRepository } from './result-history.repository.js';
import { ResultRetentionJob } from './result-retention.job.js';
import { ResultSummariesService } from './result-summaries.service.js';
import { ResultsController } from './results.controller.js';
import { ResultsRepository } from './results.repository.js';
import { VisibleEvaluationsRepository } from './visible-evaluations.repository.js';

/** The stored evaluations and their results, and who may see which. */
@Module({
  imports: [SecurityModule, CubeModule, CalendarModule, PermissionsModule, InventoryModule],
  controllers: [ResultsController],
  providers: [
    LimitResultsService,
    ResultSummariesService,
    EvaluationsRepository,
    VisibleEvaluationsRepository,
    ResultsRepository,
    ResultHistoryRepository,
    InputChangesRepository,
    ResultRetentionJob,
    KeptBreachesRepository,
    RestatedBreachesService,
    ReferenceLoadsRepository,
  ],
  exports: [
    LimitResultsService,
    EvaluationsRepository,
    VisibleEvaluationsRepository,
    ResultHistoryRepository,
    InputChangesRepository,
    KeptBreachesRepository,
    ReferenceLoadsRepository,
  ],
})
export class ResultsModule {}
