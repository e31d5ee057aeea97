import { Module } from '@nestjs/common';
import { BusinessDaysModule } from 'countersign/calendar/internal';
import { CubeModule } from 'countersign/cube/internal';
import { FilesModule } from 'countersign/files/internal';
import { NotificationsModule } from 'countersign/notifications/internal';
import { SecurityModule } from 'countersign/security/internal';
import { WorkflowModule, workflowRoutes } from 'countersign/workflow/internal';
import { InventoryModule } from '../definitions/inventory/inventory.module.js';
import { PermissionsModule } from '../definitions/permissions/permissions.module.js';
import { ResultsModule } from '../evaluation/results/results.module.js';
import { AlertsModule } from './alerts/alerts.module.js';
import { IncidentFindingsListener } from './findings.listener.js';
import { IncidentAttachmentsRepository } from './incident-attachments.repository.js';
import { IncidentAttachmentsService } from './incident-attachments.service.js';
import { IncidentMovesService } from './incident-moves.service.js';
import { CloseIncident, EscalateBreach, RecordReview, ReportBreach } from './incident.delegates.js';
import { IncidentEventsService } from './incident-events.service.js';
import { IncidentListeners } from './incident-listeners.js';
import { IncidentStepsService } from './incident-steps.service.js';
import { IncidentSubject } from './incident.subject.js';
import { IncidentTrackerService } from './incident-tracker.service.js';
import { IncidentValidationService } from './incident-validation.service.js';
import { IncidentAnswer } from './incident.dto.js';
import { INCIDENT } from './incident.js';
import { IncidentsController } from './incidents.controller.js';
import { IncidentsRepository } from './incidents.repository.js';
import { IncidentsService } from './incidents.service.js';
import { ReferenceChangesService } from './reference-changes.service.js';
import { RunRevisionsService } from './run-revisions.service.js';
import { VisibleIncidentsRepository } from './visible-incidents.repository.js';

/** Tracks each place in warning or breach, from evaluation to evaluation and through its review. */
@Module({
  imports: [
    CubeModule,
    BusinessDaysModule,
    FilesModule,
    SecurityModule,
    NotificationsModule,
    WorkflowModule,
    PermissionsModule,
    InventoryModule,
    ResultsModule,
    AlertsModule,
  ],
  controllers: [
    IncidentsController,
    workflowRoutes({
      path: 'api/v1/incidents',
      subjectType: INCIDENT,
      answer: IncidentAnswer,
      tag: 'Incidents',
    }),
  ],
  providers: [
    IncidentsService,
    IncidentAttachmentsService,
    IncidentEventsService,
    IncidentStepsService,
    IncidentTrackerService,
    IncidentValidationService,
    IncidentsRepository,
    VisibleIncidentsRepository,
    IncidentAttachmentsRepository,
    IncidentFindingsListener,
    IncidentListeners,
    IncidentSubject,
    ReportBreach,
    EscalateBreach,
    RecordReview,
    CloseIncident,
    IncidentMovesService,
    ReferenceChangesService,
    RunRevisionsService,
  ],
  exports: [IncidentsService, IncidentListeners],
})
export class IncidentsModule {}
