import { Module } from '@nestjs/common';
import { CalendarModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { InventoryModule } from '../../definitions/inventory/inventory.module.js';
import { JudgingModule } from '../judging/judging.module.js';
import { ResultsModule } from '../results/results.module.js';
import { AutomaticEvaluationJob } from './automatic-evaluation.job.js';
import { DeliveryChangesListener } from './delivery-changes.listener.js';
import { DueStructuresService } from './due-structures.service.js';
import { EvaluationEventsService } from './evaluation-events.service.js';
import { EvaluationRequestsService } from './evaluation-requests.service.js';
import { EvaluationStateService } from './evaluation-state.service.js';
import { EvaluationsController } from './evaluations.controller.js';
import { EvaluationsService } from './evaluations.service.js';
import { EvaluatorService } from './evaluator.service.js';
import { FactWarningsService } from './fact-warnings.service.js';
import { FindingsHook } from './findings-listener.js';
import { InputChangesListener } from './input-changes.listener.js';
import { LaterDatesService } from './later-dates.service.js';
import { ClearedBreachesService } from './cleared-breaches.service.js';
import { StructureEvaluatorService } from './structure-evaluator.service.js';
import { StructureProgressRepository } from './structure-progress.repository.js';

/** Runs evaluations, on request and by itself, and stores what they find. */
@Module({
  imports: [NotificationsModule, CubeModule, CalendarModule, InventoryModule, ResultsModule, JudgingModule],
  controllers: [EvaluationsController],
  providers: [
    EvaluationsService,
    EvaluationRequestsService,
    EvaluatorService,
    StructureEvaluatorService,
    EvaluationStateService,
    EvaluationEventsService,
    DueStructuresService,
    FactWarningsService,
    StructureProgressRepository,
    AutomaticEvaluationJob,
    InputChangesListener,
    FindingsHook,
    LaterDatesService,
    ClearedBreachesService,
    DeliveryChangesListener,
  ],
  exports: [EvaluationsService, EvaluationRequestsService],
})
export class EvaluationRunsModule {}
